use crate::file;

#[test]
fn layouts() {
    for text in [
        "| δ | 0 | 1 |\n|---|---|---|\n| →q0 | q0 | q1 |\n| \\*q1 | q0 | q1 |\n",
        "State | 0 | 1\n:-:|:-:|:-:\n**-> q0** | `q0` | *q1\nq1* | q0 | *q1",
        "| | $0$ | $1$ |\n|-|-|-|\n| $\\to q_0$ | $q_0$ | $\\{q_1\\}$ |\n| $*q_1$ | $q_0$ | $q_1$ |",
        "| | State | 0 | 1 |\n|-|-|-|-|\n| → | A | A | B |\n| * | B | A | B |",
        "| State | Input | |\n|-|-|-|\n| | 0 | 1 |\n| →A | A | B |\n| *B | A | B |",
        "+------+---+---+\n|      | 0 | 1 |\n+======+===+===+\n| -> 0 | 0 | 1 |\n+------+---+---+\n|  * 1 | 0 | 1 |\n+------+---+---+",
        "┌────┬───┬───┐\n│    │ 0 │ 1 │\n├────┼───┼───┤\n│ →A │ A │ B │\n│ *B │ A │ B │\n└────┴───┴───┘",
        "   δ | 0  1\n-----+-----\n-> A | A  B\n * B | A  B",
        "Exercise 3 again\n\n      0  1\n-> 0  0  1\n * 1  0  1\n\nThe star marks a final state.",
        "Exercise 3 again\n      0  1\n-> 0  0  1\n * 1  0  1",
        "Current state  0  1\n->A            A  B\n*B             A  B",
        "0 1\n>A A B\n*B A B",
        "\u{FEFF}Exercise 3;;\r\n;;\r\nState;0;1\r\n->even;even;odd\r\n;;\r\n*odd;even;odd\r\n;;\r\n",
        "sep=,\nExercise 3, part b\n\"\",\"0\",\"1\"\n\"'->A\",\"A\",\"B\"\n\"*B\",\"A\",\"B\"\n* marks a final state",
        ",,,\n,,0,1\n,->0,0,1\n,*1,0,1",
        "\t0\t1\n->A\tA\tB\n*B\tA\tB\n",
        "state,0,1,start,accepting?\nA,A,B,yes,no\nB,A,B,,yes",
        "1,State,0,notes\nB,->A,A,ends in 0\nB,*B,A,ends in 1",
        "State    Input 0    Input 1\n->q0     q0         q1\n*q1      q0         q1",
        "Present state   x = 0   x = 1\n->A             A       B\n*B              A       B",
        "| State | δ(q,0) | δ(q, 1) |\n|-|-|-|\n| → *A* | A | B |\n| \\* *B* | A | B |",
        "State,0,1,Final\n->A,A,B,x\nB,A,B,✓",
        "State,0,1,F\n->A,A,B,0\nB,A,B,1",
        "state,input_0,Input1\n->A,A,B\n*B,A,B",
        "Estado,Entrada 0,Entrada 1\n->q₀,q0,q1\n*q₁,q0,q1",
        "Start state: B\n**Final states:** {A}\n\n|State|0|1|\n|-|-|-|\n|A|B|A|\n|B|B|A|",
        "src,char,dst\n->A,0,A\nA,1,*B\nB,0,A\nB,1,B",
        "from,to,symbol\n->A,A,0\n,*B,1\nB,A,0\nB,B,1",
    ] {
        file(text).means("[01]*1");
    }
}

#[test]
fn cells() {
    for (text, pattern) in [
        ("      a    b\n→p    *q   p\n*q    *q   ∅\n", "b*a+"),
        ("     a   b   c\n->p      q\n *q  p       q", "bc*(abc*)*"),
        ("    a       b\n↔p  {p, q}  –\nq   {}      p", "(a|ab)*"),
        (
            "state,a,b,ε\n->s,\"{s,t}\",s,\nt,-,u,{}\n*u,,,t\n",
            "[ab]*ab+",
        ),
        (
            "State   a          b\n->q0    q0 q1      -\nq1                 q2\n*q2",
            "a+b",
        ),
        ("state,a,ε-closure\n->p,p,\"p,q\"\n*q,,q", "a*"),
        (
            "|State|a|b|\n|-|-|-|\n|→p|q|dead|\n|*q|None|-|\n\nF = {p, q}",
            "a?",
        ),
        ("state,a\n->p,final:\nfinal:,p\n*q,q\n\nF = {p}", "(aa)*"),
        ("state,next,read\n->p,q,p\n*q,,", "(read)*next"),
        (",a,b\ndead,-,-\nr,p,q\n->p,q,\n*q,,r", "a(b(aa|b))*"),
        (",a,b\n->s,{s,t},s\nt,,*u", "[ab]*ab"),
        (",a,b\n->s,s;t,s t\n*t", "[ab]+"),
        (";a;b\n->{p};{p,q};∅\n*{q, p};∅;{p}\n∅;∅;∅", "a(ba)*"),
        (",\"a,b\",0-9,\",\"\n->p,q,q,p\n*q,,,", ",*[ab0-9]"),
    ] {
        file(text).means(pattern);
    }
    file(",a\np,q\n*q,q").warns("no way in", "a+");
}

#[test]
fn refusals() {
    for (text, part) in [
        (",a,b\n->p,q,p\n*q,r,p", "f:3: `r` is not the name of a row"),
        (",a,b\n->p,q,p\n*q,q,p\np,p,p", "f:4: `p` has a row already"),
        (",a,b\n->p,q,p\n*q,q,p,q", "f:3: `q` stands under no symbol"),
        (",a,b\n->p,q,p\n,q,q\n*q,q,p", "f:3: this row"),
        (
            "     a     b\n->p  q     p\n*q      p",
            "f:3: it is unclear which symbol",
        ),
        (
            "state,a,b\np,q,z\nq,y,x",
            "f:2: `z` is not the name of a row",
        ),
        (
            "State   a          b\n->q0    q0 q1\nq1                 q2\n*q2",
            "f:2: it is unclear which symbol `q1`",
        ),
        (
            "State,0,1,F\n->0,0,1,0\n*1,0,1,1",
            "f:1: the column `F` could hold",
        ),
        (
            "State,a,Accept\n->p,q,F\nq,q,T",
            "f:1: the column `Accept` holds something",
        ),
        (
            "State,a,b,Type\n->p,q,q,start\nq,q,q,accept",
            "f:1: the column `Type` names no state",
        ),
        (",a,digit\n->p,q,p\n*q,q,p", "the label `digit`"),
        (",a,x:y\n->p,q,p\n*q,q,p", "the label `x:y`"),
    ] {
        file(text).fails(part);
    }
}
