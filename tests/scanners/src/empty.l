/* Matches of no bytes before trailing context, whose actions may change the start condition. */

%option token-type="&'static str" state-type=State
%x LINE COMMENT

%{
pub struct State {
    pub pending: usize,
    pub is_strict: bool,
    pub outer: Condition,
}

impl Default for State {
    fn default() -> Self {
        Self { pending: 0, is_strict: true, outer: Condition::INITIAL }
    }
}

fn leave(yy: &mut Yy<'_, '_, Rules>) {
    yy.begin(Condition::INITIAL);
}
%}

%%

[ ]*/[a-z]          {
                        if state.pending > 0 {
                            state.pending -= 1;
                            yy.less(0);
                            return "dedent";
                        }
                        if state.is_strict {
                            yy.begin(LINE);
                        }
                    }
[a-z]               return "letter";
[0-9]*/;            { if yy.bytes().len() > 3 { yy.begin(LINE); } return "number"; }
;                   return "semicolon";
&                   yy.more();
\n                  ;
<*>"#"              { state.outer = yy.condition(); BEGIN(COMMENT); }
<COMMENT>.*/\n      { yy.begin(state.outer); return "comment"; }
<LINE>[a-z]+        return "word";
<LINE>[ ]*/\n       leave(yy);
