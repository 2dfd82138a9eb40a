//! The theme's colours, the canvas of the map, and saving a scene.

use wasm_bindgen::{Clamped, JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, ImageData, Url};
use yew::NodeRef;

use crate::browser::{document, download_blob, download_text, text_blob, window};
use crate::scene::{Ink, Scene, svg, tikz};
use crate::typeset::FACTOR_COLOURS;

/// Pixels of a saved PNG to one of the scene.
const PNG_SCALE: f64 = 3.0;

fn css_variable(ink: Ink) -> String {
    let name = match ink {
        Ink::Paper => "surface",
        Ink::Text => "ink",
        Ink::Muted => "ink-soft",
        Ink::Rule => "rule",
        Ink::Accent => "accent",
        Ink::Good => "good",
        Ink::Bad => "bad",
        Ink::Positive => "positive",
        Ink::Negative => "negative",
        Ink::Loss => "loss",
        Ink::Factor(index) => return format!("--factor-{}", index % FACTOR_COLOURS),
    };
    format!("--{name}")
}

pub fn css_colour(ink: Ink) -> String {
    format!("var({})", css_variable(ink))
}

/// The computed value of a property of the page's root; empty if it has none.
pub fn root_style(property: &str) -> String {
    let style =
        document().document_element().and_then(|root| window().get_computed_style(&root).ok().flatten());
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

fn palette(ink: Ink) -> [u8; 3] {
    let value = u32::from_str_radix(root_style(&css_variable(ink)).trim().trim_start_matches('#'), 16);
    let [_, red, green, blue] = value.unwrap_or(0x80_80_80).to_be_bytes();
    [red, green, blue]
}

fn context(canvas: &HtmlCanvasElement) -> Result<CanvasRenderingContext2d, JsValue> {
    Ok(canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into())
}

/// Paints the scene's map with one canvas pixel to a cell; the browser smooths it as it stretches it.
pub fn map(canvas: &NodeRef, scene: &Scene) {
    let (Some(canvas), Some(shading)) = (canvas.cast::<HtmlCanvasElement>(), &scene.shading) else { return };
    let paint = || {
        let (columns, rows) = (shading.columns as u32, shading.rows as u32);
        canvas.set_width(columns);
        canvas.set_height(rows);
        for (property, cells, pixels) in [("width", columns, scene.size.x), ("height", rows, scene.size.y)] {
            canvas
                .style()
                .set_property(property, &format!("{}%", 100.0 * f64::from(cells) * shading.cell / pixels))?;
        }
        let image = ImageData::new_with_u8_clamped_array(Clamped(&shading.pixels(&palette)), columns)?;
        context(&canvas)?.put_image_data(&image, 0.0, 0.0)
    };
    // A browser that refuses canvases still shows the lines.
    paint().ok();
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Svg,
    Png,
    Tikz,
}

pub async fn save(
    scene: &Scene,
    kind: FileKind,
    name: &str,
    title: &str,
    link: Option<&str>,
) -> Result<(), JsValue> {
    let vector = || svg::file(scene, &palette, title, link);
    match kind {
        FileKind::Svg => download_text(&format!("{name}.svg"), "image/svg+xml", &vector()),
        FileKind::Tikz => {
            download_text(&format!("{name}.tex"), "application/x-tex", &tikz::picture(scene, &palette, link))
        }
        FileKind::Png => download_blob(&format!("{name}.png"), &rasterise(&vector(), scene).await?),
    }
}

async fn rasterise(svg: &str, scene: &Scene) -> Result<Blob, JsValue> {
    let (image, url) =
        (HtmlImageElement::new()?, Url::create_object_url_with_blob(&text_blob("image/svg+xml", svg)?)?);
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    let size = (scene.size * PNG_SCALE).round();
    canvas.set_width(size.x as u32);
    canvas.set_height(size.y as u32);
    context(&canvas)?.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.x, size.y)?;
    let encoded = js_sys::Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&JsValue::NULL, &error).ok();
        }
    });
    JsFuture::from(encoded).await?.dyn_into()
}
