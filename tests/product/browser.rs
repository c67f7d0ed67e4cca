//! An HTML export in a real browser. `.ci/run` runs this.

use crate::support::{Desk, feed, line};

/// Presses keys, and writes the count of visible rows after each into the title.
const DRIVER: &str = "<script>document.title = [' ', ' ', ' ', 'ArrowRight', 'b', 'r'].map((key) => {
    document.dispatchEvent(new KeyboardEvent('keydown', { key }));
    return [...document.querySelectorAll('tbody tr')].filter((row) => getComputedStyle(row).visibility === 'visible').length;
}).join(' ');</script></body>";

#[test]
#[ignore = "needs chromium"]
fn a_page_shows_one_row_for_each_key_press() {
    let desk = Desk::new();
    desk.write("page.html", line("rho 1357 format=html").ok().replace("</body>", DRIVER));
    let mut chromium = desk.command("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    chromium.args(["--disable-component-update", "--disable-sync", "--user-data-dir=browser", "--dump-dom"]);
    // Chromium refuses to start its sandbox as root.
    if feed(desk.command("id").arg("-u"), b"").out.trim() == "0" {
        chromium.arg("--no-sandbox");
    }
    let ran = feed(chromium.arg(format!("file://{}", desk.path("page.html").display())), b"");
    assert!(ran.out.contains("<title>0 1 2 3 2 12</title>"), "{}\n{}", ran.out, ran.err);
}
