/* A calculator's tokens, with comments that nest. */

%option state-type="State"
%x COMMENT

%{
#[derive(Debug, PartialEq)]
pub enum Token {
    Let,
    Name(String),
    Number(f64),
    Operator(char),
    Illegal,
    UnclosedComment { line: u64 },
}

#[derive(Default)]
pub struct State {
    comment_line: u64,
}
%}

digit   [0-9]
letter  [A-Za-z_]

%%

[ \t\r\n]+                      ;
let                             return Token::Let;
{letter}({letter}|{digit})*     return Token::Name(yy.text().into_owned());
{digit}+(\.{digit}+)?           return Token::Number(yy.text().parse().unwrap());
[-+*/=();]                      return Token::Operator(char::from(yy.bytes()[0]));

"/*"                            {
                                    state.comment_line = yy.position().line;
                                    yy.push(COMMENT);
                                }
<COMMENT>{
    "/*"                        yy.push(COMMENT);
    "*/"                        yy.pop();
    .|\n                        ;
    <<EOF>>                     return Token::UnclosedComment { line: state.comment_line };
}

.                               return Token::Illegal;
