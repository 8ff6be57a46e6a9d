//! What TikZ pictures share with the LaTeX of `retract-explain`. It may change in any release.
//!
//! The output needs only the Computer Modern fonts that every TeX has, and reads the same under the
//! font encodings OT1 and T1.

use super::{Picture, TooLargeToDraw, layout, tikz};

/// Letters that LaTeX can set in any font encoding, as they are.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
                        ĂăĆćČčĎďĚěĞğİıĹĺĽľŃńŇňŒœŔŕŘřŚśŞşŠšŢţŤťŮůŸŹźŽž";

/// Other characters that TeX has, each followed by the command for it in mathematics.
const SYMBOLS: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta
    θ \theta ι \iota κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma ς \varsigma
    τ \tau υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda
    Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega ∅ \emptyset ∪ \cup ∩ \cap ∈ \in ∉ \notin
    ⊂ \subset ⊆ \subseteq ∗ \ast • \bullet · \cdot ∘ \circ × \times ÷ \div ± \pm − - ∣ \mid ¬ \neg
    ∧ \wedge ∨ \vee ≤ \leq ≥ \geq ≠ \neq ≡ \equiv ≈ \approx ∞ \infty ⊥ \bot ⊤ \top ⊢ \vdash ⊣ \dashv
    → \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow ↑ \uparrow ↓ \downarrow … \ldots
    ⟨ \langle ⟩ \rangle ␣ \sqcup ✓ \surd ✗ \times ′ {}' ° {}^\circ ⁺ {}^+ ⁰ {}^0 ¹ {}^1 ² {}^2 ³ {}^3
    ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7 ₈ {}_8 ₉ {}_9 – \mbox{--} — \mbox{---}
    ‘ \mbox{`} ’ \mbox{'} “ \mbox{``} ” \mbox{''}";

/// TeX reads a line of its source into a buffer of fixed size.
const LONGEST_LINE: usize = 2_000;

/// One line of text as LaTeX that prints it. A character that TeX lacks is shown as its code point.
pub fn escape(text: &str) -> String {
    let (mut latex, mut line_start, mut previous) = (String::new(), 0, ' ');
    for c in text.chars() {
        match c {
            ' ' if previous == ' ' || ".:?!".contains(previous) => latex += "\\ ",
            '#' | '%' | '&' => latex.extend(['\\', c]),
            // Only the typewriter font has these at their places in ASCII.
            '"' | '$' | '<' | '>' | '\\' | '^' | '_' | '{' | '|' | '}' | '~' => {
                latex += &format!("{{\\ttfamily\\char{}}}", u32::from(c));
            }
            // The braces keep a pair from becoming a ligature, or an argument of `\\`.
            '-' | ',' | '\'' | '`' if c == previous || c == '`' => latex.extend(['{', '}', c]),
            '[' | '*' if latex.is_empty() => latex.extend(['{', c, '}']),
            // The lines of a tree in text become its indentation.
            '│' | '├' | '└' | '─' => latex += "\\ ",
            ' '..='~' => latex.push(c),
            _ if ACCENTED.contains(c) => latex.push(c),
            _ => match symbol(c) {
                Some(command) => latex += &format!("${command}$"),
                None => latex += &format!("\\mbox{{\\tiny U+{:04X}}}", u32::from(c)),
            },
        }
        if latex.len() > line_start + LONGEST_LINE {
            latex += "%\n{}";
            line_start = latex.len();
        }
        previous = c;
    }
    latex
}

fn symbol(wanted: char) -> Option<&'static str> {
    let mut words = SYMBOLS.split_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find_map(|(character, command)| character.starts_with(wanted).then_some(command))
}

/// What goes before and after a body so that it compiles alone, with this preamble, and can also
/// be read by `\input` into a document that has loaded TikZ.
pub fn frame(title: &str, preamble: &str) -> (String, String) {
    let title = String::from_iter(title.chars().take(200)).replace(['\n', '^'], " ");
    let head = format!(
        "% {title}\n\
         % Run pdflatex on this file, or \\input it into a document that has \\usepackage{{tikz}}.\n\
         \\ifdefined\\tikzpicture\\let\\retractend\\relax\\else\n  \
         \\documentclass{{article}}\n  {preamble}\n  \
         \\def\\retractend{{\\end{{document}}}}\n  \\begin{{document}}\n\\fi\n"
    );
    (head, "\\retractend\n".to_owned())
}

/// A picture as a `tikzpicture` environment alone.
pub fn tikzpicture(picture: &Picture) -> Result<String, TooLargeToDraw> {
    tikz::environment(picture, &layout::Layout::new(picture)?)
}
