//! Damaged diagrams are drawn or stay code. Nothing panics, and no number in a picture is out of range.

use statebook::Document;

use super::fenced;
use crate::pages::fuzz::fuzz;

const SEEDS: [(&str, &str); 6] = [
    (
        "dot",
        r#"digraph { compound=true; subgraph cluster_a { label="x"; a -> b; subgraph cluster_b { c } } {rank=same; a; d; e}
        b -> c [label="é\l" minlen=2]; d -> c [lhead=cluster_b headlabel=1]; a -> e; e -> a; d -> d [label=k]; {rank=min; f} f -> b [constraint=false] }"#,
    ),
    (
        "dot",
        r#"digraph { rankdir=LR; node [shape=record]; r [label="<p> 甲|{<q> b|<s> c\l}|\N"]; r:p -> r:s; r:q:n -> t:w; t -> r:p; {rank=same; r; u} u -> r:q
        t [shape=none label=<<table border="0"><tr><td colspan="2" port="w"><b>x</b></td></tr><tr><td>&lt;</td><td bgcolor="red"><br/></td></tr></table>>] }"#,
    ),
    (
        "dot",
        r#"digraph { s [shape=point]; s -> p; p -> q [label="a,b"]; q -> q [label="$\epsilon$" color=red]; q -> p [label="0-9" dir=back]; q [shape=doublecircle] }"#,
    ),
    (
        "mermaid",
        "---\ntitle: t\n---\ngraph TD\n a([开始]) --> b{x?} -- no --> c[/y/] -.->|\"#35;\"| a\n b ==> d & e\n subgraph s [T]\n direction LR\n f --o g\n end\n s --> d\n style a fill:#f00\n linkStyle 0 stroke:red",
    ),
    (
        "mermaid",
        "flowchart RL\n subgraph a\n subgraph b\n x@{ shape: circle, label: \"`*é*`\" }:::k\n end\n y ~~~ z\n end\n b --> y --> x\n w --> a\n classDef k display:none\n %%{ a }%%",
    ),
    (
        "mermaid",
        "stateDiagram-v2\n [*] --> p\n p --> q: a<br>b\n state q {\n [*] --> r\n }\n state f <<fork>>\n q --> f\n f --> [*]\n note right of p: 注\n p : $$x_1$$",
    ),
];

const PIECES: &str = "\"¦\\¦ ¦\n¦;¦{¦}¦[¦]¦(¦)¦<¦>¦|¦-->¦->¦--¦:¦&¦#¦$$¦`¦中¦a¦p¦x¦end¦<br>¦</td>¦[*]¦ a -> a ¦\n a --> a\n¦ {rank=same; a; c} ";

#[test]
fn fuzz_diagrams() {
    let (mut tried, mut drawn) = (0, 0);
    fuzz(&SEEDS.map(|(_, source)| source), PIECES, 2, |sample, source| {
        let page = fenced(SEEDS[sample].0, &String::from_utf8_lossy(source));
        let rendered = Document::new("page.md", page).unwrap().to_html();
        assert_eq!(rendered.report().errors(), 0);
        let html = String::from_utf8_lossy(rendered.bytes());
        tried += 1;
        if let Some((_, figure)) = html.split_once("sb-drawn\">") {
            let svg = &figure[figure.find("<svg").unwrap()..figure.find("</svg>").unwrap() + "</svg>".len()];
            let document = roxmltree::Document::parse(svg).unwrap();
            let width: f32 = document.root_element().attribute("width").unwrap().parse().unwrap();
            assert!((10.0..5_000.0).contains(&width));
            drawn += 1;
        }
    });
    assert!(drawn > tried / 5, "only {drawn} of {tried} were drawn");
}
