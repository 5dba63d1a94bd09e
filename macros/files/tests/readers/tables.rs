use nfa2regex_engine::Algebra;
use nfa2regex_files::{Settings, load};
use nfa2regex_kernel::Unit;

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
        "    | 0 | 1\n----|---|---\n->A | A | B\n*B  | A | B",
        "Q Input 0 Input 1\nA (start) A B\nB (final) A B",
        "  on 0 on 1 start final notes\nA A    B    yes   no    even\nB A    B    no    yes   odd",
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
        ("|State|a|b|\n|-|-|-|\n|→p|q|dead|\n|*q|None|-|", "a"),
        ("state,a\n->p,final:\nfinal:,p\nq,q\n\nF = {p}", "(aa)*"),
        ("Q    δ(q,a)  δ(q,b)\n→*p  p", "a*"),
        ("Input  a  b\n→*p    p", "a*"),
        ("Input  a\n→*p    p", "a*"),
        ("   |     Input a\n-> | p   q\n*  | q   p", "a(aa)*"),
        ("      Input a\n->p   q\n*q    p", "a(aa)*"),
        ("Q\t\ta\np\t\t{}\n\nStart state: p\nF = {p}", ""),
        (
            "Q    a   b   notes\n*q   {}  q   ok\n\n->p  {}  q   nothing seen so far",
            "b+",
        ),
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
        (
            ",a,b\n->p,q,p\n*q,q,p,q",
            "f:3: `q` is in a column that has no heading",
        ),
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

#[test]
fn markdown_and_tex_in_cells() {
    for (heading, pattern) in [
        ("_a_", "a"),
        ("**`a`**", "a"),
        ("<b>a</b><!-- or b -->", "a"),
        (r"\|", r"\|"),
        ("` `", " "),
        ("&lt;<br>b", "<|b"),
        ("<eps>", ""),
        (r"[+\-/]", r"[+\-/]"),
        ("Input $x$", "x"),
        ("Input '0'", "0"),
        (r"$\delta(q, \varepsilon)$", ""),
        (r"$\mathtt{a}$", "a"),
        ("$, +, $", r"[$+]"),
    ] {
        file(format!("| δ | {heading} |\n|-|-|\n| →p | f |\n| *f | |")).means(pattern);
    }
    file("| | (a+b)*c* |\n|-|-|\n| →p | f |\n| *f | |")
        .with("labels = regex")
        .means("[ab]*c*");
    for text in [
        "| | x |\n|-|-|\n| $\\rightarrow s$ | $\\{f^*\\}$ |\n| $\\star f$ | $\\emptyset$ |",
        "| | x |\n|-|-|\n| **→**s | $q_{\\text{end}}$ |\n| $q_{end}^{*}$ | |",
        "| | $`x`$ |\n|-|-|\n| $`\\to q_0`$ | $`\\{q_1\\}`$ |\n| $`*q_1`$ | |",
        "state,x\n**->s**,f\n*f,-",
        "        x\n$\\to s$  f\n*f      -",
    ] {
        file(text).means("x");
    }
    file("|  | + | - |\n|--|--|--|\n| →B | C | B |\n| *C | | |").means(r"-*\+");
}

#[test]
fn quoted_cells() {
    for (rows, pattern) in [
        ("→p,a,*q,\"dropped:\n1\n2\n3\np,z,q\n\"", "a"),
        ("→p,\" \",*q", " "),
        ("→p, \"\"\"\" ,*q", "\""),
        ("→p,\",q\nq,a,*r", "\"a"),
    ] {
        file(format!("from,symbol,to,notes\n{rows}")).means(pattern);
    }
    file("from,symbol,to,notes\n→p,a,*q,\"1\n\n2\"\nq,a*,q").fails("f:5: the label");
}

#[test]
fn a_heading_of_one_word_may_be_an_event() {
    let table = |headings| file(format!("state,{headings}\n->p,q,-\nq,-,f\n*f,-,-"));
    table("read_x,write_x").means("read_xwrite_x");
    table("on_a,on_b").warns("`on_a` is read as `a`", "ab");
    table("'on_a','on_b'").means("on_aon_b");
    table("Zeichen a,b").fails("the label").is_settled_by(&[]);
}

#[test]
fn lines_beside_a_table() {
    let marked = "# One\n|δ|a|\n|-|-|\n|→p|q|\n|*q|-|\n";
    let page = |rest| file(format!("{marked}{rest}"));
    page("Final state: $q$").means("a");
    page("F = {p, q}").warns("f:6: `F = {p, q}` adds to", "a?");
    page("# Two\nFinal state: p").warns("is left out", "a");
    page("Final state: z").warns("is left out", "a");
    page("The final states are p and q.").warns("is left out", "a");
    page("<!--\nFinal state: p\n-->").means("a");
    page("Final state: p\n# Two\n|δ|b|\n|-|-|\n|→*r|r|")
        .with("diagram = 1")
        .warns("several automata", "a");
    let unmarked = marked.replace('*', "");
    file(format!("# Ends\nF = {{q}}\n{unmarked}")).warns("under another heading", "a");
    file(format!("# Ends\nF = {{p}}\n{unmarked}F = {{q}}")).warns("is left out", "a");
}

#[test]
fn a_wide_table_has_few_transitions() {
    let symbols: String = ('一'..).take(600).flat_map(|c| [',', c]).collect();
    let text = format!("{symbols}\n->p{}\n*q", ",p,q".repeat(300));
    let loaded = file(&text).load(&mut Algebra::new(Unit::Char)).unwrap();
    assert_eq!(
        (loaded.arrows, loaded.automaton.transitions.len()),
        (600, 2)
    );
    let class = |first| -> String { ('一'..).take(600).skip(first).step_by(2).collect() };
    file(text).means(&format!("[{}]*[{}]", class(0), class(1)));
    let numbers: String = (0..300).map(|it| format!(",{it}")).collect();
    let words = file(format!("{numbers}\n->p{}\n*q", ",q".repeat(300)));
    words.means("0|[1-9][0-9]?|[12][0-9]{2}");
}

#[test]
fn one_transition_a_line() {
    for text in [
        "δ(→p, a) = q\nδ(q, b) = {q, *r}\nδ(r, b) = ∅",
        "- $\\delta(->p,a) = q$,\n- $\\delta(q,b) = q, *r$.",
        "(->p, a) -> q\n\n(q, b) → {q,*r}",
        "δ(→{p,x}, a) = {q}\nδ({q}, b) = *{q,r}\nδ({q,r}, b) = {q,r}",
        "->p a q\nq b q\nq\tb  *r",
        "->p,a,q\nq,b,q\nq,b,*r",
        "\"->p\";\"a\";\"q\"\n;;\nq;b;q\nq;b;*r",
        "->0 1 a\n1 1 b\n1 *2 b",
    ] {
        file(text).means("ab+");
    }
    for (text, part) in [
        (
            "0 0 1\n0 1 0\n1 0 1\n1 1 0",
            "f:1: this seems to be a transition, but it is unclear",
        ),
        ("{0,1}\n(p,0)->q", "f:1: `{0,1}` is not a transition"),
        ("p -> q\nq -> r", "f:1: this is not a JFLAP file"),
        ("p,a,q", "which column is the symbol"),
        (
            "3\nq0 q1 q2\nq0 a q1\nq1 a q2\nq1 b q0",
            "f:1: `3` is not a transition",
        ),
        (
            "δ(p, a) = q\nδ(q, a, Z) = q\nδ(q, b) = p",
            "f:2: `δ(q, a, Z) = q` is not",
        ),
    ] {
        file(text).fails(part);
    }
}

#[test]
fn header_lines_are_left_out_once_statements_give_the_ends() {
    let read = |text: &str| {
        let settings = Settings {
            has_start: true,
            has_final: true,
            ..Settings::default()
        };
        let loaded = load(&mut Algebra::new(Unit::Char), text.as_bytes(), &settings);
        let lines =
            |it: Vec<nfa2regex_files::Problem>| it.iter().map(|it| it.line).collect::<Vec<_>>();
        loaded
            .map(|it| (it.lines, lines(it.warnings)))
            .map_err(lines)
    };
    let moves = "q0 a q1\nq1 a q2\nq1 b q0";
    assert_eq!(
        read(&format!("q0 q1 q2\na b\n{moves}\nq2")),
        Ok((vec![3, 4, 5], vec![1, 6]))
    );
    assert_eq!(
        read(&format!("{moves}\nStart state: q0")),
        Ok((vec![1, 2, 3], vec![4]))
    );
    for faulty in [
        "q0 b q1 q2",
        "q1 c q2 # last",
        "q1, c, q2",
        "q3 a q0 # new",
        "q0 = q0",
    ] {
        assert_eq!(read(&format!("{moves}\n{faulty}")), Err(vec![4]));
    }
    assert_eq!(read("δ(p, a) = q (start)\nδ(q, b) = r"), Err(vec![1]));
    assert_eq!(read(&format!("{moves}\n# Another\n{moves}")), Err(vec![4]));
}
