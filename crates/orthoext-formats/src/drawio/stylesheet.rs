//! The named styles that draw.io has built in, such as the `image` in `image;html=1;`.

/// What a named style sets this key to. Only what bears on shapes and text is listed, and no colours.
pub(super) fn setting(name: &str, key: &str) -> Option<&'static str> {
    let mut settings = settings(name).split(';');
    settings.find_map(|setting| setting.strip_prefix(key)?.strip_prefix('='))
}

fn settings(name: &str) -> &'static str {
    match name {
        "text" => "fillColor=none;strokeColor=none;align=left;verticalAlign=top",
        "edgeLabel" => "fillColor=none;strokeColor=none;align=left;verticalAlign=top;fontSize=11",
        "label" => "fontStyle=1;align=left;verticalAlign=middle;spacing=2;spacingLeft=52;rounded=1",
        "icon" => {
            "fontStyle=0;align=center;verticalAlign=top;verticalLabelPosition=bottom;\
             spacing=0;spacingLeft=0;spacingTop=6;rounded=1"
        }
        "swimlane" => "shape=swimlane;fontSize=12;fontStyle=1;startSize=23",
        "group" => "fillColor=none;strokeColor=none;verticalAlign=top",
        "ellipse" => "shape=ellipse;perimeter=ellipsePerimeter",
        "rhombus" => "shape=rhombus;perimeter=rhombusPerimeter",
        "triangle" => "shape=triangle;perimeter=trianglePerimeter",
        "line" => "shape=line;strokeWidth=4;verticalAlign=top;spacingTop=8",
        "image" => "shape=image;verticalAlign=top;verticalLabelPosition=bottom",
        "roundImage" => {
            "shape=image;verticalAlign=top;verticalLabelPosition=bottom;perimeter=ellipsePerimeter"
        }
        "rhombusImage" => {
            "shape=image;verticalAlign=top;verticalLabelPosition=bottom;perimeter=rhombusPerimeter"
        }
        "arrow" => "shape=arrow;edgeStyle=none",
        _ => "",
    }
}
