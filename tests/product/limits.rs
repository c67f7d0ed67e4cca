//! Each limit is a refusal, under a memory cap where the system has one.

use crate::support::{Desk, PROGRAM, feed};

#[test]
fn each_limit_is_refused_by_name_within_a_gigabyte() {
    let desk = Desk::new();
    desk.write("self.txt", "run self.txt").write("large.txt", "\n".repeat(17 << 20));
    let (brackets, long) = ("(".repeat(10_000) + "1" + &")".repeat(10_000), "1+".repeat(600_000) + "1");
    for (line, limit) in [
        ("9^9^9", "10,000 digits"),
        ("100000!", "10,000 digits"),
        ("(10^18)#", "10,000 digits"),
        ("10^9999 * 10", "10,000 digits"),
        (&"7".repeat(10_001), "10,000 digits"),
        (&brackets, "200 levels"),
        (&long, "1 MB"),
        ("qs 2041 x=1..10^12", "1,000,000 entries"),
        ("qs 2041 bound=10^18", "limit of 100,000"),
        ("pm1 2041 bound=10^18", "1,000,000,000,000"),
        ("run self.txt", "may not run itself"),
        ("run large.txt", "16 MB"),
    ] {
        let mut command = desk.command(if cfg!(target_os = "linux") { "sh" } else { PROGRAM });
        if cfg!(target_os = "linux") {
            command.args(["-c", "ulimit -v 1000000; exec \"$0\"", PROGRAM]);
        }
        feed(&mut command, line.as_bytes()).refused(limit);
    }
    assert_eq!(desk.run(&["10^9999"]).ok().len(), 10_001);
}
