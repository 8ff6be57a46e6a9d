//! The symbols that Free Pascal 3.2.2 defines for Linux on x86-64, in every mode.

/// Whether the symbol, in lower case, is defined, and its value, which is empty if it has none.
pub(super) fn value(name: &[u8]) -> Option<&'static [u8]> {
    match name {
        b"fpc_version" => Some(b"3"),
        b"fpc_release" | b"fpc_patch" => Some(b"2"),
        b"fpc_fullversion" => Some(b"30202"),
        b"fpc_stackalignment" => Some(b"16"),
        [b'f', b'p', b'c', b'_', rest @ ..] => is_defined_after_fpc(rest).then_some(b""),
        b"fpc" | b"ver3" | b"ver3_2" | b"ver3_2_2" => Some(b""),
        b"linux" | b"unix" | b"hasunix" | b"console" | b"endian_little" => Some(b""),
        b"cpu64" | b"cpux86_64" | b"cpuamd64" | b"cpux64" | b"cpuint64" | b"cpuathlon64" => {
            Some(b"")
        }
        b"cpux86_has_cmov" | b"cpux86_has_sseunit" | b"cpux86_has_sse2" | b"fpusse64" => Some(b""),
        b"internal_backtrace" | b"str_concat_procs" | b"regcall" => Some(b""),
        _ => None,
    }
}

#[rustfmt::skip]
fn is_defined_after_fpc(rest: &[u8]) -> bool {
    match (rest.strip_prefix(b"has_feature_"), rest.strip_prefix(b"has_")) {
        (Some(feature), _) => matches!(feature,
            b"ansistrings" | b"classes" | b"commandargs" | b"consoleio"
                | b"dynarrays" | b"dynlibs" | b"exceptions" | b"exitcode" | b"fileio"
                | b"heap" | b"initfinal" | b"objectivec1" | b"objects"
                | b"processes" | b"random" | b"resources" | b"rtti" | b"softfpu"
                | b"stackcheck" | b"support" | b"textio" | b"threading"
                | b"unicodestrings" | b"variants" | b"widestrings"
        ),
        (_, Some(has)) => matches!(has,
            b"cextended" | b"constref" | b"cpstring" | b"indirect_entry_information"
                | b"internal_abs_int64" | b"internal_abs_long" | b"internal_bsf"
                | b"internal_bsr" | b"internal_rox" | b"internal_sar" | b"membar"
                | b"operator_enumerator" | b"resstrinits" | b"rip_relative"
                | b"type_double" | b"type_extended" | b"type_single"
                | b"unicodestring" | b"winlikeresources"
        ),
        _ => matches!(rest,
            b"abi_default" | b"dynarraycopy_fixed" | b"link_static"
                | b"little_endian" | b"rtti_packset1" | b"setbase_used"
                | b"staticripfixed" | b"variantcopy_fixed"
                | b"widestring_equal_unicodestring"
        ),
    }
}
