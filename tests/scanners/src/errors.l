/* Actions that give the caller an error of the specification's own type. */

%option token-type=u8 error-type=Error
%x COMMENT

%{
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
pub enum Error {
    Number(ParseIntError),
    Reserved { line: u64 },
    UnclosedComment,
    Scan(String),
}

impl From<ParseIntError> for Error {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

impl From<Fault> for Error {
    fn from(error: Fault) -> Self {
        Self::Scan(error.to_string())
    }
}

macro_rules! zero {
    () => {
        return 0
    };
}
%}

%%

[ \n]+          ;
[0-9]+          return yy.text().parse()?;
goto            return Err(Error::Reserved { line: yy.position().line });
nil             zero!();
one             return 1;
"{"             BEGIN(COMMENT);
<COMMENT>{
    "}"         BEGIN(INITIAL);
    [^}]+       ;
    <<EOF>>     return Err(Error::UnclosedComment);
}
