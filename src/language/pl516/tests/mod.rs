mod failures;
mod object_code;
mod running;
