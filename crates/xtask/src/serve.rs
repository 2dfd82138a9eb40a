//! A static file server on loopback.

use std::fs::File;
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response, Server};

use crate::process::announce;

/// Serves `folder` until the process is stopped.
pub fn folder(folder: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port} ({error}); choose another with --port"))?;
    announce(&format!("Serving on http://{}/ (Ctrl+C stops)", server.server_addr()));
    for request in server.incoming_requests() {
        // A browser that hangs up early is no reason to stop serving.
        if let Err(error) = respond(folder, request) {
            eprintln!("{error}");
        }
    }
    Ok(())
}

fn respond(folder: &Path, request: Request) -> std::io::Result<()> {
    let path = relative_path(request.url()).map(|path| folder.join(path)).filter(|path| path.is_file());
    let Some(path) = path else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let mut response = Response::from_file(File::open(&path)?);
    for (name, value) in [("Content-Type", media_type(&path)), ("Cache-Control", "no-cache")] {
        if let Ok(header) = Header::from_bytes(name, value) {
            response.add_header(header);
        }
    }
    request.respond(response)
}

/// The file that a URL names, unless it points outside the folder.
fn relative_path(url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    path.components().all(|part| matches!(part, Component::Normal(_))).then(|| path.to_path_buf())
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("woff2") => "font/woff2",
        Some("webmanifest") => "application/manifest+json",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::relative_path;

    #[test]
    fn urls_stay_inside_the_folder() {
        assert_eq!(relative_path("/?embed"), Some("index.html".into()));
        assert_eq!(relative_path("/a/b.js"), Some("a/b.js".into()));
        for outside in ["/../secret", "/a/../../secret", "//secret", "secret"] {
            assert_eq!(relative_path(outside), None, "{outside}");
        }
    }
}
