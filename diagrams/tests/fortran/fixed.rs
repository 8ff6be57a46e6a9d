//! Statements in fixed form, where no blank helps to tell a keyword from a name.

use pretty_assertions::assert_eq;

use crate::scanning::{cards, check, fixed, show, squeezed_cards};

/// Each has the same tokens with no blanks in fixed form, and with a blank between each two in free form.
pub(crate) const STATEMENTS: &[&str] = &[
    "DO7K = 1.3",
    "#DO 7 K = 1 , 3",
    "#DO 10 , E1 = 1 , 2",
    "#DO 10 H = 1 , 2",
    "#DO UBLEPRECISION = 1 , 2",
    "DO10I = MAX ( 1 , 2 ) + LEN ( 'A,B' )",
    "#DO 20 #WHILE ( I .LT. 3 ) ; #DO WHILEX = 1 , 2 ; DOWHILE ( 1 ) = 2 ; #ENDDO",
    "#DO #CONCURRENT ( #INTEGER :: I = 1 : N ) #LOCAL_INIT ( X ) #DEFAULT ( #NONE )",
    "IF ( 2 ) = 5 ; END = 3 ; FORMAT ( 2 ) = 4 ; FORMAT ( X5H ) = 1 ; CALL % A ( 1 ) [ 2 ] => B",
    "#IF ( IF ) IF = THEN ; #IF ( A ) THEN = 1 ; #IF ( A ) #THEN ; #IF ( X ) 1 , 2 , 3",
    "#IF ( C .EQ. ')' ) #CALL GOTO ( * 10 ) ; #IF ( L ) #GOTO 10 ; #IF ( L ) GOTO10 = 1",
    "#IF ( L ) #READ ( 5 , * , #END = 9 , #ERR = 8 ) END , ( A ( I ) , I = 1 , 2 )",
    "#ELSEIF ( A ) #THEN OUTER ; #ELSE IFX ; #ELSEWHERE ( M ) ; #ENDIF OUTER ; #ENDFILE 10",
    "#ASSIGN 10 #TO TOP ; #GOTO TOP , ( 10 , 20 ) ; #STOP 'X' ; #PAUSE 1 ; #RETURN E1",
    "#WRITE ( #UNIT = UNIT , #FMT = '(A)' , #IOSTAT = F ( REC = 1 ) ) X ; #PRINT * , READ",
    "#REAL * 8 D1 ; #REAL * 4 HX ; #CHARACTER * 5 , SAVE ; #CHARACTER * ( * ) E1 * 2",
    "#DOUBLEPRECISION X ; #DOUBLECOMPLEX Z ; #INTEGER REAL , A$B , C_D",
    "#IMPLICIT #REAL * 8 ( A - H ) , #INTEGER ( #KIND = 2 ) ( I ) , #TYPE ( T ) ( Z )",
    "#IMPLICIT #NONE ( #TYPE , #EXTERNAL ) ; #PARAMETER ( N = 1 ) ; #INCLUDE 'A.H'",
    "#COMMON / A / X / / Y ; #DATA I , J / 2 * 1 / , L / #.TRUE. / ; #SAVE / A /",
    "#DATA A , B / 2 * 4HAB!C / , C / 1H' / ; #CALL F ( 2H), , 1H; ) ; I = 2H=,",
    "#REAL #FUNCTION F ( N ) ; #REAL FUNCTIONG ( N ) ; #END ; #REAL FUNCTIONS ( 10 ) ; #END",
    "#CHARACTER * 8 #FUNCTION E1 ( ) ; #END ; #COMPLEX #FUNCTION Z * 16 ( X ) ; #ENTRY Y ( X )",
    "#PURE #REAL ( 8 ) #ELEMENTAL #FUNCTION F ( X ) #RESULT ( Y ) #BIND ( #C , #NAME = 'f' )",
    "#MODULE PROCEDURES ; #INTERFACE G ; #MODULE #PROCEDURE S ; #REAL #FUNCTION F ( X )",
    "#PROGRAM P ; #CONTAINS ; #TYPE ( T ) #RECURSIVE #FUNCTION F ( X ) ; #ENDFUNCTION F",
    "#SUBMODULE ( A : B ) C ; #CONTAINS ; #MODULE #SUBROUTINE S ; #ENDSUBROUTINE",
    "#BLOCKDATA B ; #ENDBLOCKDATA B ; DATAX : #BLOCK ; #ENDBLOCK DATAX",
    "#USE , #INTRINSIC :: ONLY , #ONLY : OPERATOR , #OPERATOR ( .X. ) , A => B",
    "#INTERFACE #OPERATOR ( / ) ; #ENDINTERFACE #OPERATOR ( // ) ; #ABSTRACT #INTERFACE",
    "#PUBLIC #OPERATOR ( /= ) , #ASSIGNMENT ( = ) ; #GENERIC :: #WRITE ( #FORMATTED ) => W",
    "#REAL ( #KIND = KIND ( 1D0 ) ) , #INTENT ( #INOUT ) , #DIMENSION ( .. ) :: VALUE = 1",
    "#TYPE , #EXTENDS ( B ) , #ABSTRACT :: T ( K ) ; #INTEGER , #KIND :: K ; #TYPE REALS",
    "#PROCEDURE ( #REAL ) , #NOPASS , #DEFERRED :: P ; #TYPE ( REALS ) X ; #CLASS ( * ) Y",
    "#ENUM , #BIND ( #C ) ; #ENUMERATOR :: A = 1 ; #ENDENUM ; #INTENT ( #IN ) OUT",
    "S : #SELECTCASE ( I ) ; #CASE ( : 1 , 2 : ) ; #CASE #DEFAULT S ; #ENDSELECT S",
    "#SELECTTYPE ( A => B ) ; #TYPE #IS ( #REAL ( 8 ) ) ; #CLASS #IS ( T ) ; #CLASS #DEFAULT",
    "#ALLOCATE ( #CHARACTER ( #LEN = 3 ) :: S ( N ) , #STAT = STAT ) ; #WHERE ( M ) WHERE = 0",
    "A = (/ 1 , 2 /) + [ #REAL :: ] + (/ T :: /) + B ( : : 2 , I : : 2 ) // C",
    "#ERROR #STOP 1 ; #SYNC #IMAGES ( * , #STAT = I ) ; #SYNC #ALL ; #EXIT DO ; #CYCLE",
    "L = 2 .EQ. 2 .AND. 2.E0 .GT. 1. .OR. .NOT. .5D-1 .LE. 1 .E. 2 .NEQV. #.FALSE._1",
    "X = 1_8 + 1._DP + 1E5_4 + Z'FF' + B\"01\" + 'FF'X + UCS4_'A' + 1_\"B\" ** 'IT''S'",
    "#FORMAT ( {1X} , {2} {F10.3} , {-1P} {ES12.4E2} , {3} ( {I5.2} , {TL3} ) / / : {BN} , {$} )",
    "#FORMAT ( {1X} 2HAB 1H) 'C' 1H, {A} , * ( {G0} ) , {DT} 'T' ( {1} ) )",
    // Fortran 2018 and 2023.
    "#STOP 1 , #QUIET = #.TRUE. ; #ERROR #STOP , #QUIET = QUIET ; #IF ( A ) #STOP 'X' , #QUIET = Q",
    "#IMPORT , #NONE ; #IMPORT , #ALL ; #IMPORT , #ONLY : ALL ; #IMPORT :: NONE ; #IMPORT ALL",
    "X = A [ 1 , #TEAM_NUMBER = 2 , #STAT = STAT ] ; B ( 1 ) [ 2 , #TEAM = T , #NOTIFY = N ] = 1",
    "#NOTIFY #WAIT ( N , #UNTIL_COUNT = 2 ) ; #CHANGE #TEAM ( T , SIZE [ * ] => B , #STAT = I )",
    "#DO #CONCURRENT ( I = 1 : N ) #REDUCE ( + : S ) #REDUCE ( .AND. : L ) #SHARED ( X )",
    "#SIMPLE #REAL #FUNCTION F ( X ) ; #TYPEOF ( X ) , #RANK ( 2 ) :: Y ; #CLASSOF ( REAL ) Z",
    "#ENUMERATION #TYPE , #PUBLIC :: E ; #END #ENUMERATION #TYPE E ; #TYPE OF ( K )",
    "#CALL F ( ( A > 1 ? B : C ? #.NIL. : #.NIL. ) , D ( @ V , 1 , @ W : ) , A .NIL. B )",
    "#OPEN ( 1 , #LEADING_ZERO = 'PRINT' ) ; #FORMAT ( {AT} , {LZ} , {LZS} , {LZP} , {A} {T5} )",
    // DEC Fortran.
    "#STRUCTURE / S / ; #UNION ; #MAP ; #REAL X ; #ENDMAP ; #ENDUNION ; #ENDSTRUCTURE",
    "#RECORD / S / A , B ( 2 ) ; #VIRTUAL V ( 9 ) ; #OPTIONS / I4 ; RECORD = MAP ; UNION = 1",
    "#TYPE * , X ; #IF ( L ) #TYPE 10 , X ; #ACCEPT * , X ; #CALL F ( % VAL ( X ) , & 10 )",
    "#OPEN ( 1 , #TYPE = 'OLD' , #READONLY , #CARRIAGECONTROL = SHARED , #SHARED )",
    "#DEFINEFILE 1 ( 9 , 8 , U , K ) ; #READ ( 1 ' K + 1 , #ERR = 9 ) X ; #FIND ( N ' 2 )",
    "#REWRITE ( #UNIT = 1 ) X ; #DELETE ( 1 , #REC = 2 ) ; #READ ( 1 , #KEYEQ = 'A' ) X",
    "#FORMAT ( < N + 1 > {I} < W > , {F} < W > . 2 , {F8} . < ( D ) > )",
];

#[test]
fn keywords_are_found_without_blanks_in_either_case() {
    for tokens in STATEMENTS {
        assert_eq!(show(fixed(), squeezed_cards(tokens)), *tokens);
        let lower = tokens.to_lowercase();
        assert_eq!(show(fixed(), squeezed_cards(&lower)), lower);
    }
}

#[test]
fn blanks_mean_nothing_outside_constants() {
    for (source, tokens) in [
        ("DO 7 K = 1.3", "DO7K = 1.3"),
        ("DO7K=1,3", "#DO 7 K = 1 , 3"),
        ("INTE GERK OUNT", "#INTEGER KOUNT"),
        ("K = 1 2", "K = 12"),
        ("REAL*8 D1", "#REAL * 8 D1"),
        ("REAL*4 HX", "#REAL * 4 HX"),
        ("L=2.EQ.2.AND.2.E0.GT.1.", "L = 2 .EQ. 2 .AND. 2.E0 .GT. 1."),
        ("X = 1 . 5 E + 3 * * 2 . G E . Z 'F F'", "X = 1.5E+3 ** 2 .GE. Z'FF'"),
        ("FORMAT(5HA'!) ,1HZ)", "#FORMAT ( 5HA'!)  , 1HZ )"),
        ("CALL F(1 0 HA B C D E , ' ! ')", "#CALL F ( 10HA B C D E  , ' ! ' )"),
        ("FORMAT('abc' 'def','it''s')", "#FORMAT ( 'abc' 'def' , 'it''s' )"),
        ("END DO\nDO WHILE (L)\nIMPLICIT NONE", "#ENDDO ; #DO #WHILE ( L ) ; #IMPLICIT #NONE"),
        ("A = 1; 10 H = 2 ;; ! both", "A = 1 ; @10 H = 2"),
    ] {
        assert_eq!(show(fixed(), cards(source)), tokens);
    }
}

#[test]
fn both_branches_of_a_conditional_may_start_the_function() {
    let source = "#if A\n      REAL FUNCTION F(X)\n#else\n      INTEGER FUNCTION F(X)\n#endif";
    let tokens = "«#if A» #REAL #FUNCTION F ( X ) ; «#else» #INTEGER #FUNCTION F ( X ) ; «#endif»";
    check(fixed(), &[(source, tokens)]);
}
