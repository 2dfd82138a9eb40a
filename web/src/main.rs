//! Starts the page.

fn main() {
    hyperapart_web::start();
}
