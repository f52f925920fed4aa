//! The macro compilers' exercises. A deck has no constructs, variables or routines to check.

use crate::language::{Data, Exercise};

pub const SIMCMP_EXERCISE: Exercise = Exercise {
    task: "make the macro punch its `ADD` as well as its `LOAD`.",
    starter: ".*)(0\n* + *.\n   LOAD (10)\n))\n",
    answer: ".*)(0\n* + *.\n   LOAD (10)\n   ADD (20)\n))\n",
    data: Data::Input("{A..Z} + {A..Z}.\n.\n"),
};

pub const BASCMP_EXERCISE: Exercise = Exercise {
    starter: ".()2\n* + *.\n   LOAD (10)\n)\n.\n(S4)\n))\n",
    answer: ".()2\n* + *.\n   LOAD (10)\n   ADD (20)\n)\n.\n(S4)\n))\n",
    ..SIMCMP_EXERCISE
};
