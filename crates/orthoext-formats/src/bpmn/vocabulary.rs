//! The elements that are drawn, by the names of their tags.

use orthoext_model::Size;

/// What matters of a shape's tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Activity,
    Event,
    Gateway,
    Data,
    Annotation,
    Group,
    Pool,
    Lane,
    /// A conversation, or the like. It is only in the way.
    Other,
}

/// What an edge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Connection {
    Sequence,
    Message,
    Association,
    /// An association with an arrowhead, such as that to a compensating activity.
    DirectedAssociation,
    DataInput,
    DataOutput,
}

/// What a new node can be. The first is the default.
pub(super) const KINDS: [&str; 24] = [
    "task",
    "userTask",
    "serviceTask",
    "manualTask",
    "scriptTask",
    "sendTask",
    "receiveTask",
    "businessRuleTask",
    "callActivity",
    "subProcess",
    "startEvent",
    "intermediateCatchEvent",
    "intermediateThrowEvent",
    "endEvent",
    "exclusiveGateway",
    "parallelGateway",
    "inclusiveGateway",
    "eventBasedGateway",
    "complexGateway",
    "dataObject",
    "dataObjectReference",
    "dataStore",
    "dataStoreReference",
    "textAnnotation",
];

/// The depth of the band in which bpmn-js writes the name of a pool or a lane.
pub(super) const TITLE_BAND: f64 = 30.0;

impl Class {
    pub(super) fn of(tag: &str) -> Self {
        match tag {
            "task" | "callActivity" => Self::Activity,
            "textAnnotation" => Self::Annotation,
            "group" => Self::Group,
            "participant" => Self::Pool,
            "lane" => Self::Lane,
            "dataInput" | "dataOutput" => Self::Data,
            "dataObject" | "dataObjectReference" | "dataStore" | "dataStoreReference" => Self::Data,
            _ if is_sub_process(tag) || tag.ends_with("Task") => Self::Activity,
            _ if tag.ends_with("Event") => Self::Event,
            _ if tag.ends_with("Gateway") => Self::Gateway,
            _ => Self::Other,
        }
    }

    /// Sequence flows join these, and lanes list them.
    pub(super) fn is_flow_node(self) -> bool {
        matches!(self, Self::Activity | Self::Event | Self::Gateway)
    }

    pub(super) fn is_artifact(self) -> bool {
        matches!(self, Self::Annotation | Self::Group)
    }

    pub(super) fn is_band(self) -> bool {
        matches!(self, Self::Pool | Self::Lane)
    }

    /// These are too small for their names, and are met at the middles of their sides.
    pub(super) fn is_symbol(self) -> bool {
        matches!(self, Self::Event | Self::Gateway | Self::Data)
    }
}

impl Connection {
    pub(super) fn of(tag: &str) -> Option<Self> {
        match tag {
            "sequenceFlow" => Some(Self::Sequence),
            "messageFlow" => Some(Self::Message),
            "association" | "conversationLink" => Some(Self::Association),
            "dataInputAssociation" => Some(Self::DataInput),
            "dataOutputAssociation" => Some(Self::DataOutput),
            _ => None,
        }
    }

    pub(super) fn tag(self) -> &'static str {
        match self {
            Self::Sequence => "sequenceFlow",
            Self::Message => "messageFlow",
            Self::Association | Self::DirectedAssociation => "association",
            Self::DataInput => "dataInputAssociation",
            Self::DataOutput => "dataOutputAssociation",
        }
    }

    /// Only flows have names.
    pub(super) fn is_flow(self) -> bool {
        matches!(self, Self::Sequence | Self::Message)
    }

    pub(super) fn arrows(self) -> [bool; 2] {
        [false, self != Self::Association]
    }
}

pub(super) fn is_sub_process(tag: &str) -> bool {
    matches!(tag, "subProcess" | "adHocSubProcess" | "transaction")
}

/// The tag of the element that is drawn. Data is drawn by a reference to it.
pub(super) fn drawn_tag(tag: &str) -> &str {
    match tag {
        "dataObject" | "dataInput" | "dataOutput" => "dataObjectReference",
        "dataStore" => "dataStoreReference",
        _ => tag,
    }
}

/// As bpmn-js makes it.
pub(super) fn default_size(tag: &str) -> Size {
    let (width, height) = match Class::of(tag) {
        Class::Event => (36.0, 36.0),
        Class::Gateway => (50.0, 50.0),
        Class::Data if tag.starts_with("dataStore") => (50.0, 50.0),
        Class::Data => (36.0, 50.0),
        Class::Annotation => (100.0, 40.0),
        _ => (100.0, 80.0),
    };
    Size { width, height }
}
