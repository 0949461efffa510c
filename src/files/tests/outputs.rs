use std::{fs, io};

use super::*;
use crate::files::{refuse_overwrite, write_whole};

fn write(path: &Path, content: &str) -> Result<(), Error> {
    write_whole(path, |file| file.write_all(content.as_bytes()))
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, path) = (scratch.path().to_owned(), scratch.path().join("out"));
    write(&path, "old").unwrap();
    let failed = write_whole(&path, |file| {
        file.write_all(&[0; 100_000])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert_refused(failed, "free some space");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    drop(scratch);
    assert!(!folder.exists());
}

#[test]
fn outputs_that_would_fail_or_destroy_are_refused() {
    let scratch = tempfile::tempdir().unwrap();
    let at = |name: &str| scratch.path().join(name);
    write(&at("in"), "").unwrap();
    fs::hard_link(at("in"), at("hard")).unwrap();
    let check = |a: &str, b: &str| refuse_overwrite(&[&at(a), &at(b)], &[&at("in")]);
    assert_eq!(check("a", "b"), Ok(()));
    assert_refused(check("a", "in"), "is also the input");
    assert_refused(check("a", "hard"), "is also the input");
    assert_refused(check("a", "./a"), "is also the output");
    assert_refused(check("a", "missing/b"), "there is no folder");
    assert_refused(check("a", "."), "names a folder");
    assert_refused(check("a", "new/"), "names a folder");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let scratch = tempfile::tempdir().unwrap();
    let at = |name: &str| scratch.path().join(name);
    let mode = |name: &str| fs::metadata(at(name)).unwrap().permissions().mode() & 0o777;
    let set_mode =
        |mode| fs::set_permissions(at("file"), fs::Permissions::from_mode(mode)).unwrap();
    symlink("file", at("link")).unwrap();
    write(&at("link"), "first").unwrap();
    fs::write(at("ordinary"), "").unwrap();
    assert_eq!(mode("file"), mode("ordinary"));
    set_mode(0o640);
    write(&at("link"), "second").unwrap();
    assert!(at("link").is_symlink());
    assert_eq!(
        (fs::read_to_string(at("file")).unwrap(), mode("file")),
        ("second".into(), 0o640)
    );
    assert_refused(
        refuse_overwrite(&[&at("link")], &[&at("file")]),
        "is also the input",
    );
    set_mode(0o440);
    assert_refused(write(&at("file"), ""), "read-only");
    symlink("loop", at("loop")).unwrap();
    assert_refused(write(&at("loop"), ""), "form a loop");
}

#[cfg(unix)]
#[test]
fn a_pipe_is_written_and_not_replaced() {
    let scratch = tempfile::tempdir().unwrap();
    let pipe = scratch.path().join("pipe");
    assert!(
        std::process::Command::new("mkfifo")
            .arg(&pipe)
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(refuse_overwrite(&[&pipe], &[&pipe]), Ok(()));
    std::thread::scope(|scope| {
        scope.spawn(|| write(&pipe, "through").unwrap());
        assert_eq!(Source::read(&pipe).unwrap().bytes, b"through");
    });
    assert!(!pipe.is_file());
}
