//! What the page shows in a pane: a picture, a text, or a sentence that says why there is neither.

use retract_scanner::picture::Picture;
use serde_json::{Value, json};

/// A draft is quick enough for each keystroke: it is laid out in layers, and has no TikZ. The page
/// asks for the finished picture, which is that of `retract draw`, when the typing stops.
pub(crate) fn picture(title: &str, picture: Picture, is_draft: bool) -> Value {
    let picture = if is_draft { picture.in_layers() } else { picture };
    match picture.check_size().and_then(|()| picture.to_svg()) {
        Ok(svg) if is_draft => json!({ "drawing": { "title": title, "svg": svg } }),
        Ok(svg) => {
            json!({ "drawing": { "title": title, "svg": svg, "tikz": picture.to_tikz().ok() } })
        }
        Err(error) => excuse(error),
    }
}

pub(crate) fn text(text: impl ToString) -> Value {
    json!({ "text": text.to_string() })
}

pub(crate) fn excuse(reason: impl ToString) -> Value {
    json!({ "excuse": reason.to_string() })
}
