/* Every way in which an action can steer the scan. */

%option token-type=String
%x STRING type

%%

[ \n]+          ;
^"#"[a-z]+      return "directive".to_string();
[a-z]+          return yy.text().to_string();
[0-9]+          { yyless(1); return yy.text().to_string(); }
"-"/[0-9]       return "sign".to_string();
"?"             yy.less(0);
"&"             yy.more();
\"              { yy.more(); BEGIN(STRING); }
<STRING>{
    [^"]        yymore();
    \"          { yy.begin(INITIAL); return yy.text().to_string(); }
}
<INITIAL,type>{
    "("         yy.push(type);
    "["         yy.push(INITIAL);
    ")"         { yy.pop(); return yy.depth().to_string(); }
}
<type><<EOF>>   { yy_pop_state(); return "end".to_string(); }
