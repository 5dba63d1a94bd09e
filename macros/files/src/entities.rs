//! HTML in DOT and Mermaid labels.

const NAMED: [(&str, char); 19] = [
    ("amp", '&'),
    ("apos", '\''),
    ("colon", ':'),
    ("comma", ','),
    ("empty", '∅'),
    ("epsi", 'ε'),
    ("epsilon", 'ε'),
    ("epsiv", 'ϵ'),
    ("gt", '>'),
    ("Lambda", 'Λ'),
    ("lambda", 'λ'),
    ("lt", '<'),
    ("nbsp", ' '),
    ("num", '#'),
    ("quot", '"'),
    ("semi", ';'),
    ("Sigma", 'Σ'),
    ("straightepsilon", 'ϵ'),
    ("varepsilon", 'ϵ'),
];

/// Replaces `&name;` and `&#65;`, and with `mermaid` also `#name;` and `#65;`. Unknown ones stay.
pub fn decode(mut text: &str, mermaid: bool) -> String {
    let mut decoded = String::new();
    while let Some(c) = text.chars().next() {
        let (c, rest) = entity(text, mermaid).unwrap_or((c, &text[c.len_utf8()..]));
        decoded.push(c);
        text = rest;
    }
    decoded
}

fn entity(text: &str, mermaid: bool) -> Option<(char, &str)> {
    let numeric = text
        .strip_prefix("&#")
        .or(text.strip_prefix('#').filter(|_| mermaid));
    let body = numeric.or(text.strip_prefix('&'))?;
    let (name, rest) = body.split_at(
        body.bytes()
            .take(20)
            .take_while(u8::is_ascii_alphanumeric)
            .count(),
    );
    let code = || {
        name.strip_prefix(['x', 'X'])
            .map_or(name.parse(), |hex| u32::from_str_radix(hex, 16))
            .ok()
    };
    let named = NAMED
        .iter()
        .find(|(known, _)| *known == name)
        .map(|&(_, c)| c);
    Some((
        named.or_else(|| char::from_u32(numeric.and(code())?))?,
        rest.strip_prefix(';')?,
    ))
}

/// The text of an HTML-like DOT label. Line breaks, rows and cells become newlines.
pub fn strip_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().replace('\n', " ");
    for (tag, after) in pieces.map(|piece| piece.split_once('>').unwrap_or((piece, ""))) {
        let name = tag.split([' ', '/', '\n']).next().unwrap_or_default();
        text.extend(
            ["br", "td"]
                .contains(&&*name.to_ascii_lowercase())
                .then_some('\n'),
        );
        text += &after.replace('\n', " ");
    }
    decode(&text, false)
}
