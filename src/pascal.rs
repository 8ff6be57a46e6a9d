//! What the four Pascal subcommands share.
