//! A build loses nothing, whatever happens to it.

use std::fs;

use super::{BROKEN_BLOCK, built, published, snapshot};
use crate::support::Folder;

#[test]
fn a_failed_build_leaves_the_old_site_and_reports_every_page() {
    let site = built(&[("a.md", "one"), ("b.md", "one"), ("c.md", "one")]);
    let before = snapshot(&site, "_site");
    site.write("a.md", "two");
    site.write("b.md", BROKEN_BLOCK);
    site.write("c.md", BROKEN_BLOCK);
    site.run(&["build"]).expect_status(1).expect_stderr(&["b.md:2:", "c.md:2:", "2 errors"]);
    assert!(snapshot(&site, "_site") == before);

    site.write("b.md", "[x](gone.md)");
    site.write("c.md", "two");
    site.run(&["build", "--strict"]).expect_status(1);
    assert!(snapshot(&site, "_site") == before);
}

#[test]
fn stale_files_go_and_other_peoples_files_stay() {
    let site = built(&[("a.md", "![](x.png)"), ("x.png", ""), ("old/deep/b.md", ""), ("kept/c.md", "")]);
    for path in ["_site/CNAME", "_site/kept/mine.txt", "_site/notes.md"] {
        site.write(path, "mine");
    }
    site.write("a.md", "");
    fs::remove_dir_all(site.path("old")).unwrap();
    fs::remove_dir_all(site.path("kept")).unwrap();
    site.run(&["build"]).expect_clean();
    assert_eq!(published(&site), ["CNAME", "a.html", "index.html", "kept/mine.txt", "notes.md"]);
    assert!(!site.path("_site/old").exists());
}

#[test]
fn a_file_that_no_build_wrote_is_never_overwritten_or_adopted() {
    let site = Folder::with(&[("a.md", "![](x.png)"), ("x.png", "same"), ("out/a.html", "mine")]);
    let before = snapshot(&site, "");
    site.run(&["build", "-o", "out"])
        .expect_status(2)
        .expect_stderr(&["a.html", "no earlier build wrote it"]);
    assert!(snapshot(&site, "") == before);

    fs::remove_file(site.path("out/a.html")).unwrap();
    site.write("out/x.png", "same");
    site.write("out/.nojekyll", "\n");
    site.run(&["build", "-o", "out"]).expect_clean();
    site.write("a.md", "");
    site.run(&["build", "-o", "out"]).expect_clean();
    assert_eq!([site.read("out/x.png"), site.read("out/.nojekyll")], ["same", "\n"]);
}

#[test]
fn an_output_folder_that_holds_sources_is_refused() {
    let folder =
        Folder::with(&[("site/a.md", "![](img/x.png)"), ("site/img/x.png", ""), ("site/ch/b.md", "")]);
    let before = snapshot(&folder, "");
    for output in ["site", ".", "site/ch", "site/img", "site/new/..", "site/a.md", "site/templates"] {
        folder.run(&["build", "site", "-o", output]).expect_status(2).expect_stderr(&["cannot build into"]);
        assert!(snapshot(&folder, "") == before, "{output}");
    }
}

#[test]
fn output_is_never_read_back() {
    let site = built(&[("statebook.toml", "include = '**'"), ("a.md", "x")]);
    let first = published(&site);
    site.run(&["build", "-o", "deep/public"]).expect_clean();
    site.write("deep/public/stray.md", "x");
    site.run(&["build"]).expect_clean();
    assert_eq!(published(&site), first);
    site.write("a.md", "[x](deep/public/a.html)");
    site.run(&["build"]).expect_success().expect_stderr(&["it is the output of a build"]);
    assert_eq!(published(&site), first);
}

#[test]
fn a_file_may_become_a_folder_and_back() {
    let site = built(&[("a.md", "[x](data)"), ("data", "file")]);
    fs::remove_file(site.path("data")).unwrap();
    site.write("data/deep/b.md", "");
    site.run(&["build"]).expect_clean();
    assert!(site.path("_site/data/deep/b.html").is_file());
    fs::remove_dir_all(site.path("data")).unwrap();
    site.write("data", "file");
    site.run(&["build"]).expect_clean();
    assert_eq!(site.read("_site/data"), "file");
}

#[test]
fn an_unchanged_file_is_not_written_again_and_a_tampered_one_is() {
    let site = built(&[("a.md", "![](x.png)"), ("b.md", "x"), ("x.png", "1234")]);
    let before = snapshot(&site, "_site");
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(site.path("_site/a.html")).unwrap().set_modified(long_ago).unwrap();
    site.write("_site/b.html", "tampered");
    site.write("_site/x.png", "1235");
    site.run(&["build"]).expect_clean();
    assert_eq!(fs::metadata(site.path("_site/a.html")).unwrap().modified().unwrap(), long_ago);
    assert!(snapshot(&site, "_site") == before);
}

#[test]
fn a_damaged_manifest_removes_nothing() {
    let site = built(&[("a.md", "x")]);
    let absolute = serde_json::json!([site.path("a.md")]).to_string();
    for manifest in [r#"["../a.md"]"#, &absolute, r#"[""]"#, "[\"a.ht"] {
        site.write("_site/.statebook/files.json", manifest);
        site.run(&["build"]).expect_status(2).expect_stderr(&["is damaged"]);
        assert_eq!(site.read("a.md"), "x");
    }
}

fn write_edition(site: &Folder, edition: usize) {
    fs::remove_dir_all(site.path("src")).ok();
    for n in 0..120 {
        // Half of the pages change their text, and half their name.
        let name = if n % 2 == 0 { format!("{n}") } else { format!("{n}-{edition}") };
        site.write(&format!("src/ch{}/{name}.md", n % 6), format!("Edition {edition}."));
    }
}

#[test]
fn after_a_kill_no_page_is_half_written_and_the_next_build_is_right() {
    let site = Folder::with(&[]);
    write_edition(&site, 0);
    site.run(&["build", "src", "-o", "out"]).expect_clean();
    // The kill comes as soon as each stage of the writing can be seen to have begun.
    let signs = [".statebook/staging", "ch1/1-2.html", "ch3/3-3.html"];
    for (edition, sign) in (1..).zip(signs) {
        write_edition(&site, edition);
        let mut command = site.command(&["build", "src", "-o", "out"]);
        let mut build = command.stderr(std::process::Stdio::null()).spawn().unwrap();
        while !site.path("out").join(sign).exists() && build.try_wait().unwrap().is_none() {}
        build.kill().unwrap();
        build.wait().unwrap();
        for (path, bytes) in snapshot(&site, "out").iter().filter(|(path, _)| path.ends_with(".html")) {
            assert!(bytes.ends_with(b"</html>\n"), "{path}");
        }
    }
    write_edition(&site, 9);
    site.run(&["build", "src", "-o", "out"]).expect_clean();
    site.run(&["build", "src", "-o", "fresh"]).expect_clean();
    assert!(snapshot(&site, "out") == snapshot(&site, "fresh"));
}

#[test]
fn builds_at_the_same_time_take_turns() {
    let site = Folder::with(&[]);
    write_edition(&site, 0);
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| site.run(&["build", "src", "-o", "out"]).expect_clean());
        }
    });
    site.run(&["build", "src", "-o", "fresh"]).expect_clean();
    assert!(snapshot(&site, "out") == snapshot(&site, "fresh"));
}

/// A limit on file size makes a write fail part of the way through, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_site() {
    let site = built(&[("a.md", "one"), ("b.md", "one"), ("stale.md", "one")]);
    let before = snapshot(&site, "_site");
    site.write("a.md", "two");
    site.write("b.md", "![](large.png)");
    site.write("large.png", vec![0; 4 << 20]);
    fs::remove_file(site.path("stale.md")).unwrap();
    let limited = std::process::Command::new("sh")
        .args(["-c", "trap '' XFSZ; ulimit -f 1024; exec \"$0\" build", env!("CARGO_BIN_EXE_statebook")])
        .current_dir(site.root())
        .output()
        .unwrap();
    assert_eq!(limited.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&limited.stderr).contains("cannot write"));
    assert!(snapshot(&site, "_site") == before);
    site.run(&["build"]).expect_clean();
    assert_eq!(published(&site), ["a.html", "b.html", "index.html", "large.png"]);
}

#[cfg(unix)]
#[test]
fn a_subfolder_that_cannot_be_written_leaves_the_old_site() {
    // In each case the build fails at another step: replacing, adding, making a folder, removing.
    for changed in ["m/b.md", "m/new.md", "m/new/b.md", "m/gone.md"] {
        let site = built(&[
            ("a.md", "one"),
            ("m/b.md", "one"),
            ("m/gone.md", ""),
            ("z.md", "one"),
            ("a/old/c.md", ""),
        ]);
        let before = snapshot(&site, "_site");
        for page in ["a.md", "z.md", "b/new/c.md", changed] {
            site.write(page, "two");
        }
        fs::remove_dir_all(site.path("a")).unwrap();
        if changed == "m/gone.md" {
            fs::remove_file(site.path(changed)).unwrap();
        }
        super::set_mode(&site, "_site/m", 0o555);
        let output = super::unprivileged(&site, &["build"]).output().unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && log.contains("_site/m/"), "{log}");
        assert!(snapshot(&site, "_site") == before && !site.path("_site/b").exists(), "{changed}");

        super::set_mode(&site, "_site/m", 0o755);
        site.run(&["build"]).expect_clean();
        site.run(&["build", "-o", "fresh"]).expect_clean();
        assert!(snapshot(&site, "_site") == snapshot(&site, "fresh"));
    }
}
