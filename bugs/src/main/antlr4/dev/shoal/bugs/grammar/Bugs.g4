// The BUGS language in the dialect of JAGS 4. Line ends mean nothing.
// Operators of one rank are a flat list, so a long sum makes no deep tree.
grammar Bugs;

program     : declarations? (DATA data=block ';'?)? MODEL (name? ';'?) model=block ';'? EOF ;
declarations: VAR variable (',' variable)* ';'? ;
block       : '{' (statement | ';')* '}' ;
statement   : loop | stochastic | logical | block ;
loop        : 'for' '(' name 'in' expression ')' block ;
stochastic  : variable '~' NAME '(' arguments? ')' bounds? ;
bounds      : kind=(T | I | C) '(' lower=expression? ',' upper=expression? ')' ;
logical     : (variable | link=NAME '(' variable ')') ('<-' | '=') expression ;

// From the loosest rank to the tightest.
expression  : conjunction ('||' conjunction)* ;
conjunction : comparison ('&&' comparison)* ;
comparison  : sum (('<' | '<=' | '>' | '>=' | '==' | '!=') sum)? ;
sum         : product (('+' | '-') product)* ;
product     : matrixProduct (('*' | '/') matrixProduct)* ;
matrixProduct: range ('%*%' range)* ;
range       : signed (':' signed)? ;
signed      : '-' negated=signed | atom (('^' | '**') exponent=signed)? ;
atom        : NUMBER | NAME '(' arguments ')' | variable | '(' expression ')' ;

arguments   : expression (',' expression)* ;
variable    : name ('[' index (',' index)* ']')? ;
index       : expression? ;
name        : NAME | T | I | C | DATA | MODEL | VAR ;

DATA  : 'data' ;
MODEL : 'model' ;
VAR   : 'var' ;
T     : 'T' ;
I     : 'I' ;
C     : 'C' ;
NAME  : [a-zA-Z] [a-zA-Z0-9._]* ;
NUMBER: ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? ;

COMMENT      : '#' ~[\r\n]* -> skip ;
BLOCK_COMMENT: '/*' .*? ('*/' | EOF) -> skip ;
SPACE        : [\p{White_Space}\uFEFF\u001A]+ -> skip ;
OTHER        : . ;
