//! Bytes in whatever encoding an editor saved them, to text with `\n` line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::diagnostic::Diagnostic;

/// The most bytes that any file read as text may have.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// The text of a file. The warnings' spans are in that text.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub warnings: Vec<Diagnostic>,
}

/// Fails for a file that is too large or is not text.
pub fn decode(bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    if bytes.len() > MAX_FILE_SIZE {
        return Err(too_large());
    }
    let mut warnings = Vec::new();
    let encoding = if Encoding::for_bom(bytes).is_some() || str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        let guess = detector.guess(None, Utf8Detection::Deny);
        let message = format!("the file is not UTF-8, and was read as {}", guess.name());
        warnings.push(Diagnostic::warning(message).hint("save it as UTF-8"));
        guess
    };
    Ok(Decoded { text: encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n"), warnings })
}

/// The refusal of a file over [`MAX_FILE_SIZE`].
pub fn too_large() -> Diagnostic {
    Diagnostic::error(format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20))
        .hint("split it into smaller files")
}
