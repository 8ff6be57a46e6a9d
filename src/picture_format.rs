//! Writes a picture in the format asked for, for `draw` and `parse`, unless nobody could read it.

use retract_scanner::picture::Picture;

/// Mermaid's defaults for `maxTextSize` and `maxEdges`, past which it draws only an error.
const MERMAID_CHARACTERS: usize = 50_000;
const MERMAID_EDGES: usize = 500;

/// The formats that hold any picture.
#[derive(Clone, Copy)]
pub(crate) enum PictureFormat {
    Svg,
    Tikz,
    Dot,
    Mermaid,
}

/// `--any-size`.
#[derive(clap::Args)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub(crate) struct SizeArgs {
    /// Draw a picture even if it is too large to read
    #[arg(long)]
    any_size: bool,
}

impl SizeArgs {
    /// `advice` says how to get a smaller picture.
    pub(crate) fn write(
        &self,
        picture: &Picture,
        format: PictureFormat,
        advice: &str,
    ) -> Result<String, String> {
        let otherwise = "use `--format dot`, which has no limit";
        let unreadable = |why| format!("{why}: {advice}, add `--any-size`, or {otherwise}");
        let lay_out = match format {
            PictureFormat::Svg => Picture::to_svg,
            PictureFormat::Tikz => Picture::to_tikz,
            PictureFormat::Dot => return Ok(picture.to_dot()),
            PictureFormat::Mermaid if self.any_size => return Ok(picture.to_mermaid()),
            PictureFormat::Mermaid => return mermaid(picture).map_err(unreadable),
        };
        if !self.any_size {
            picture.check_size().map_err(|error| unreadable(error.to_string()))?;
        }
        lay_out(picture).map_err(|error| format!("{error}: {advice}, or {otherwise}"))
    }
}

fn mermaid(picture: &Picture) -> Result<String, String> {
    let text = picture.to_mermaid();
    // Labels have their punctuation escaped, so only an edge has these marks.
    let edges = text.lines().filter(|line| line.contains(" --") || line.contains(" -.")).count();
    let sizes = [
        (text.encode_utf16().count(), MERMAID_CHARACTERS, "characters"),
        (edges, MERMAID_EDGES, "edges"),
    ];
    match sizes.into_iter().find(|(found, most, _)| found > most) {
        Some((found, most, things)) => {
            Err(format!("the picture has {found} {things}, and Mermaid reads at most {most}"))
        }
        None => Ok(text),
    }
}
