//! The worst program that we can write for each language: each makes one order do as much as it
//! can, again and again, or takes all the memory that it can.

pub struct Runaway {
    /// Its extension names the language.
    pub file: &'static str,
    pub text: String,
    /// For a translator.
    pub input: String,
}

pub fn all() -> Vec<Runaway> {
    let program = |file, text: &str| Runaway { file, text: text.into(), input: String::new() };
    let translator = |file, text: &str, input| Runaway { input, ..program(file, text) };
    let long = "X".repeat(7000);
    let wide = ",\"x\"".repeat(1000);
    vec![
        program("print.ac", "1: PRINT (X0); X0 = X0+1; ->1\n"),
        // It waits for neither device, and has reached all eight fields.
        program("flood.pal", "*200\n6271\nDCA I 20\nTAD (301)\nTLS\nPLS\nJMP .-2\n"),
        program("chain.pl516", INDIRECT_CHAIN),
        program("chain.mol", EXECUTE_CHAIN),
        program("sort.tac", SORT_AND_TAPE),
        program("print.tac", "PROGRAM 1\n1: PRINT (H) 12:12:0; -> 1\nSTART 1/1\n"),
        program("snap.wisp", &format!("{FILL_LIST}AGAIN, SNAP A, TO AGAIN.\n")),
        program("collect.wisp", &format!("{FILL_LIST}AGAIN, START LIST B, TO AGAIN.\n")),
        program("print.valgol1", ".BEGIN .UNTIL 0 .DO .BEGIN EDIT(132, 'X') ., PRINT .END .END\n"),
        program("write.valgol2", WRITE_ARRAY),
        translator("copy.meta", &copy_symbol(), long.clone()),
        translator("wide.tmeta", &format!("{GROW}go[-] => go[n[*1{wide}]];\n.end\n"), "x".into()),
        translator("write.tmeta", &write_leaf(), long.clone()),
        translator("replay.ccv3", &replay_buffer(), long.clone()),
        program(
            "expand.simcmp",
            &deck(".*)(0", "A.", &"(00".repeat(2000), &"A.\n".repeat(1000), ""),
        ),
        program(
            "expand.bascmp",
            &deck(".()2", "*.", &"(10".repeat(2000), &(long + ".\n"), "(S4)\n"),
        ),
    ]
}

/// Each word of the array points on to the next, so one order goes through 8,000 of them.
const INDIRECT_CHAIN: &str = ".INTEGER I, HEAD; .ARRAY A[8000]; .NEXTSECTOR;
.BEGIN
HEAD := .CW A .AND '37777 - 8000;
.FOR I := -8000 .DO A[I] := HEAD + 8001 + I .NEV '100000;
A[-1] := 0;
HEAD := HEAD .NEV '100000;
.REPEAT %LDA* HEAD
.END;
";

/// Thirty `exu`s in a row, each of which goes through thirty indirect words.
const EXECUTE_CHAIN: &str = "(main) procedure;
declare i, j, orders[30], links[900];
for i from 0 inc 1 to 29 do begin
   for j from 0 inc 1 to 28 do links[30 * i + j] _ $links[30 * i + j + 1] + 40000b;
   links[30 * i + 29] _ $orders[i + 1];
   orders[i] _ $links[30 * i] + 2340000b
end;
orders[30] _ 2000000b;
(again): execute orders; goto again
endp.
";

const SORT_AND_TAPE: &str = "PROGRAM 1 A[99999]
1: FILE (1 : 1); WRITE (1 : A[0] : 100000); WRITE (1 : A[0] : 100000)
I = 0
2: LIBRARY 4 (A[I]); I = I + 1; -> 2 IF I < 100000
LIBRARY 1 (A[0] : 100000); -> 1
START 1/1
";

/// Leaves two elements of the usual 100,000 free.
const FILL_LIST: &str = "FILL, PUSH DOWN A, N1 = N1 + 1, TO FILL IF N1 < 99998.\n";

const WRITE_ARRAY: &str = ".BEGIN .REAL I ., .ARRAY V(. 0 .. 9997 .) .,
.FOR I = 0 .STEP 1 .UNTIL 9997 .DO V(. I .) = I .,
.UNTIL 0 .DO WRITE(V, 9998)
.END
";

const GROW: &str = ".meta main\nmain = .id :go[1] *;\n";

/// Rules 1 to 30, each of which calls the next twice.
fn doubling(rule: impl Fn(usize, usize) -> String) -> String {
    (1..30).map(|number| rule(number, number + 1)).collect()
}

fn copy_symbol() -> String {
    let rules = doubling(|this, next| format!("R{this} = R{next} R{next} ;\n"));
    format!(".SYNTAX MAIN\nMAIN = .ID R1 ;\n{rules}R30 = .EMPTY .OUT(* * * *) ;\n.END\n")
}

fn write_leaf() -> String {
    let rules = doubling(|this, next| format!("r{this}[-] => r{next}[*1] r{next}[*1];\n"));
    format!("{GROW}go[-] => r1[*1];\n{rules}r30[-] => *1;\n.end\n")
}

/// The whole line is put back from the buffer, by an alternative that then fails.
fn replay_buffer() -> String {
    let rules = doubling(|this, next| format!("P[R{this}X] = [R{next}X] [R{next}X]\n"));
    format!("P[LINE] = [M]X[ST] [R][R1X]\n{rules}P[R30X] = [RB] ?, []\n")
}

/// A macro with a long code body, `calls` of it thirty times over, and the void line.
fn deck(flags: &str, template: &str, line: &str, calls: &str, ending: &str) -> String {
    let (body, calls) = (format!("{line})\n").repeat(5), calls.repeat(30));
    format!("{flags}\n{template}\n{body})\n.\n{ending}))\n{calls}.\n")
}
