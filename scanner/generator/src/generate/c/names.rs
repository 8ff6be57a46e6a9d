//! The external names of a scanner in C, in which `%option prefix` takes the place of `yy`.

use crate::spec::FlexOptions;

const FUNCTIONS: &str = "yylex yylex_init yylex_init_extra yylex_destroy yywrap yyrestart \
    yy_create_buffer yy_delete_buffer yy_flush_buffer yy_switch_to_buffer yypush_buffer_state \
    yypop_buffer_state yy_scan_buffer yy_scan_bytes yy_scan_string yyalloc yyrealloc yyfree \
    yyget_in yyset_in yyget_out yyset_out yyget_text yyget_leng yyget_lineno yyset_lineno \
    yyget_column yyset_column yyget_debug yyset_debug yyget_extra yyset_extra yyget_lval \
    yyset_lval yyget_lloc yyset_lloc";

/// A reentrant scanner has none of these.
const VARIABLES: &str = "yyin yyout yytext yyleng yylineno yy_flex_debug";

const HEADER_GUARD: &str = "yyHEADER_H";

pub(super) fn prefix(options: &FlexOptions) -> &str {
    options.prefix.as_deref().unwrap_or("yy")
}

/// The macros that the command's `-D` asks for, and those that give each name its prefix.
pub(super) fn definitions(options: &FlexOptions) -> impl Iterator<Item = String> {
    let prefix = prefix(options);
    let renamed = external(options).filter(move |_| prefix != "yy").flat_map(move |name| {
        let definition = format!("#define {name} {prefix}{}", &name["yy".len()..]);
        [format!("#ifndef {name}"), definition, "#endif".to_owned()]
    });
    options.defines.iter().map(|(name, value)| format!("#define {name} {value}")).chain(renamed)
}

/// A line of a header, with the prefix in its names and the type of `yyextra` in its declarations.
pub(super) fn spelt_out(line: &str, options: &FlexOptions) -> String {
    let is_within_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let piece = |piece: &str| {
        let (word, sign) = piece.split_at(piece.trim_end_matches(|c| !is_within_word(c)).len());
        match &options.extra_type {
            Some(extra_type) if word == "YY_EXTRA_TYPE" && !line.starts_with('#') => {
                format!("{extra_type}{sign}")
            }
            _ if word == HEADER_GUARD || external(options).any(|name| name == word) => {
                format!("{}{}", prefix(options), &piece["yy".len()..])
            }
            _ => piece.to_owned(),
        }
    };
    line.split_inclusive(|c| !is_within_word(c)).map(piece).collect()
}

fn external(options: &FlexOptions) -> impl Iterator<Item = &'static str> + use<> {
    let variables = if options.reentrant { "" } else { VARIABLES };
    FUNCTIONS.split_whitespace().chain(variables.split_whitespace())
}
