//! Every public function and type, with its signature. Most of this is checked by compiling.

use std::fmt::{Debug, Display};
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use statebook::{
    Build, Document, Error, ExportFormat, Message, Rendered, Report, Server, Site, Solutions, mdbook,
};

use super::block;
use crate::support::Folder;

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Send + Sync + 'static>() {}
    fn data<T: Clone + Debug + Send + Sync + 'static>() {}
    fn choice<T: Copy + Debug + Eq>(_: &[T]) {}
    fn error<T: std::error::Error>() {}
    fn message<T: Display + PartialEq>() {}
    fn sent<T: Send + 'static>() {}
    shared::<(Site, Build, Document)>();
    sent::<Server>();
    data::<(Report, Rendered, Message, Error)>();
    error::<Error>();
    message::<Message>();
    choice(&[ExportFormat::Svg, ExportFormat::Dot, ExportFormat::Tikz, ExportFormat::Jff]);
    choice(&[Solutions::Open, Solutions::Folded, Solutions::Hidden]);
    assert!(
        Solutions::default() == Solutions::Open && Solutions::Open.max(Solutions::Folded) < Solutions::Hidden
    );
    assert!(Report::default().messages().is_empty() && Rendered::default().bytes().is_empty());
}

#[test]
fn a_site_is_started_built_written_and_bound() -> Result<(), Error> {
    let folder = Folder::with(&[]);
    let made: Vec<PathBuf> = Site::init(folder.root())?;
    assert!(made.iter().any(|path| path.ends_with("statebook.toml")));
    let (sender, progress) = mpsc::channel();
    let site: Site = Site::open(folder.path(""))?
        .solutions(Solutions::Folded)
        .on_progress(move |done: usize, total: usize| sender.send((done, total)).unwrap());
    let (build, output): (Build, PathBuf) = (site.build(), site.default_output());
    let report: &Report = build.report();
    let [errors, warnings, pages, figures]: [usize; 4] =
        [report.errors(), report.warnings(), report.pages(), report.figures()];
    assert!(errors + warnings == 0 && figures > 0);
    assert_eq!(progress.try_iter().last(), Some((pages, pages)));
    let () = build.write(&output)?;
    assert!(folder.path("_site/index.html").is_file());

    let server: Server = Server::bind(site, Some(0_u16))?;
    let address: SocketAddr = server.address();
    assert!(address.ip().is_loopback());
    // It serves until the process ends, so it is only compiled.
    let _: fn(Server, &mut usize) -> Result<(), Error> =
        |server, builds| server.run(|_: &Report, _: Duration| *builds += 1);

    let error: Error = Site::open("no such folder").err().unwrap();
    let (is_wrong_call, hint): (bool, Option<&str>) = (error.is_wrong_call(), error.hint());
    assert!(is_wrong_call && hint.is_some());
    Ok(())
}

#[test]
fn a_document_takes_each_form() -> Result<(), Error> {
    let folder = Folder::with(&[("page.md", &block("regex: a"))]);
    let document: Document = Document::open(folder.path("page.md"))?;
    let forms: [Rendered; 3] = [document.to_html(), document.to_json(), document.to_markdown(None::<&Path>)];
    for form in forms {
        let (report, bytes): (&Report, &[u8]) = (form.report(), form.bytes());
        assert!(report.errors() == 0 && String::from_utf8_lossy(bytes).contains("<svg"));
    }
    let exported: Rendered = document.export(ExportFormat::Dot, folder.path("out"));
    let files: Vec<(&Path, &[u8])> = exported.files().collect();
    let () = exported.write_files()?;
    assert_eq!(files, [(folder.path("out/page-1.dot").as_path(), folder.read("out/page-1.dot").as_bytes())]);

    let page = block("regex: (a");
    assert_eq!(Document::new("broken.md", page.as_bytes())?.check().errors(), 1);
    let report: Report = Document::new("broken.md", page)?.check();
    let messages: &[Message] = report.messages();
    let place: (bool, &str, Option<usize>) = (messages[0].is_error(), messages[0].file(), messages[0].line());
    assert_eq!(place, (true, "broken.md", Some(2)));
    let coloured: String = messages[0].coloured();
    assert!(coloured.contains('\u{1b}'));
    Ok(())
}

#[test]
fn the_mdbook_protocol_is_callable() {
    let supports: fn(&str) -> bool = mdbook::supports;
    let preprocess: fn(&[u8]) -> Result<Rendered, Error> = mdbook::preprocess;
    assert!(supports("html"));
    assert_eq!(preprocess(br#"[{}, {"items": []}]"#).unwrap().bytes(), br#"{"items":[]}"#);
}
