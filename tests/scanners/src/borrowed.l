/* Tokens that borrow from a `str`, in patterns that know only bytes. */

%option token-type="Token<'a>" state-type="Option<&'a str>"
%x COMMENT

%{
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Let,
    In,
    Name(&'a str),
    Call(&'a str),
    Character(&'a str),
    Text(&'a str),
    First(&'a str),
    Half(&'a str),
    Other(&'a str),
}
%}

%%

[ \n]+              ;
let                 return Token::Let;
in                  return Token::In;
[a-z]+/" "*"("      return Token::Call(yy.text());
[a-z]+              return Token::Name(state.insert(yy.text()));
'.'                 return Token::Character(yy.text());
\"[^"]*\"           return Token::Text(yy.text());
@[^ ]+              { yy.less(2); return Token::First(yy.text()); }
!\xC3               return Token::Half(yy.text());
~[\xC2-\xDF][\x80-\xFF]  return Token::Character(yy.text());
<*>"/*"             yy.push(COMMENT);
<COMMENT>"*/"       yy.pop();
<COMMENT>.|\n       ;
[^$]                return Token::Other(yy.text());
