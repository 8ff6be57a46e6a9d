/* Each `return` here must leave the right thing: the action, a closure, an async block or a function. */

%option token-type=u32

%{
macro_rules! give {
    ($token:expr) => {
        return $token
    };
}

macro_rules! give_if {
    ($test:expr => $token:expr) => {
        if $test {
            give!($token);
        }
    };
}

macro_rules! give_wrapped {
    () => {
        return Some(10)
    };
}

fn twice(number: u32) -> u32 {
    give_if!(number > 0 => 2 * number);
    0
}

/// Here the macro must return as it was written, which coerces.
#[allow(clippy::ptr_arg)]
fn or_one(text: &String) -> &str {
    give_if!(!text.is_empty() => text);
    "1"
}

fn finish(future: impl Future<Output = u32>) -> u32 {
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    match std::pin::pin!(future).poll(&mut context) {
        std::task::Poll::Ready(value) => value,
        std::task::Poll::Pending => 0,
    }
}
%}

%%

" "         ;
closure     {
                let step = |n: u32| if n > 1 { return n; } else { 100 };
                let arm = |n: u32| match n { 0 => return 200, _ => 1 };
                return step(0) + arm(1) + arm(0);
            }
async       return finish(async { if twice(1) == 2 { return 2; } 0 });
function    {
                fn inner(n: u32) -> u32 { if n > 0 { return 3; } 0 }
                return inner(1);
            }
argument    { assert!(if twice(0) == 0 { return 4; } else { true }); }
quoted      return u32::try_from(stringify!(return).len()).unwrap_or(0);
nested      { assert!([1].iter().all(|&n| if n > 0 { return true; } else { false })); return 7; }
macro       give!(8);
macros?     give_if!(yy.bytes().len() == 6 => twice(4) + 1);
wrapped     give_wrapped!();
or          { if let 1 | 2 = or_one(&String::new()).len() { return 11; } }
[0-9]+      return yy.text().parse().ok()?;
