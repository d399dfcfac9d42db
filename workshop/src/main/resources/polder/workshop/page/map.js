// The map, in the project's own metres: Polder's tiles, the scenario's shapes, and the draft.
const L = window.L;
const map = L.map("map", {
  crs: L.CRS.Simple,
  zoomControl: false,
  attributionControl: false,
  doubleClickZoom: false,
  zoomSnap: 0.25,
  minZoom: -20,
  maxBoundsViscosity: 0.8,
});
const groups = {
  layers: L.layerGroup().addTo(map),
  mine: L.layerGroup().addTo(map),
  draft: L.layerGroup().addTo(map),
};
const tiles = {};
let bounds;

L.control.scale({ imperial: false }).addTo(map);
new ResizeObserver(() => map.invalidateSize({ pan: false })).observe(map.getContainer());

const toMap = ([x, y]) => [y, x];
const fromMap = (place) => [place.lng, place.lat];

export function onTap(listener) {
  map.on("click", (event) => listener(fromMap(event.latlng)));
}

export function showTiles(state) {
  if (!bounds) {
    bounds = L.latLngBounds(toMap(state.area), toMap(state.area.slice(2)));
    map
      .setMaxZoom(1 - state.finestLevel)
      .setMinZoom(map.getBoundsZoom(bounds) - 1)
      .setMaxBounds(bounds.pad(0.8));
    map.setView(
      bounds.getCenter(),
      Math.min(map.getBoundsZoom(bounds) + 1.25, map.getBoundsZoom(bounds, true)),
    );
  }
  ["ground", "overlay"].forEach((kind, order) => {
    const earlier = tiles[kind];
    if (earlier?.options.version === state[kind]) return;
    // Tiles of half the size, as a phone has several pixels for each of the page's.
    tiles[kind] = L.tileLayer(`tiles/${kind}/{z}/{x}/{y}?v={version}`, {
      version: state[kind],
      bounds,
      zIndex: order,
      opacity: order ? 0.62 : 1,
      tileSize: 128,
      zoomOffset: 1,
      minZoom: -30,
      maxNativeZoom: -state.finestLevel - 1,
    });
    const retire = () =>
      map.eachLayer(
        (layer) =>
          layer instanceof L.TileLayer &&
          layer.options.zIndex === order &&
          layer !== tiles[kind] &&
          layer.remove(),
      );
    // The old tiles stay until the new ones have come, so that the water does not blink.
    if (state[kind]) tiles[kind].on("load", retire).addTo(map);
    else retire();
  });
}

function figure(dimension, rings, style) {
  const places = rings.map((ring) => ring.map(toMap));
  if (dimension === 0)
    return L.circleMarker(places[0][0], {
      ...style,
      radius: 8,
      weight: 2,
      color: "white",
      fillColor: style.color,
      fillOpacity: 1,
    });
  return dimension === 1
    ? L.polyline(places[0], { weight: 5, ...style })
    : L.polygon(places, { weight: 2, fillOpacity: 0.3, ...style });
}

/** Shows the scenario's shapes, or one's own open proposals. */
export function showShapes(group, shapes, colour) {
  groups[group].clearLayers();
  for (const shape of shapes) {
    // As an element, since Leaflet would take a string for HTML.
    const label = Object.assign(document.createElement("span"), { textContent: shape.name });
    figure(shape.dimension, shape.rings, {
      color: colour ?? shape.colour,
      dashArray: colour && "2 9",
    })
      .bindTooltip(label, { direction: "top" })
      .addTo(groups[group]);
  }
}

/** Shows a draft with a handle on each corner; `moved` hears that a drag has changed its points. */
export function showDraft(draft, colour, moved) {
  groups.draft.clearLayers();
  if (!draft) return;
  const line = figure(draft.kind === "area" ? 2 : 1, [draft.points], {
    color: colour,
    weight: 5,
    interactive: false,
  }).addTo(groups.draft);
  draft.points.forEach((point, index) => {
    L.marker(toMap(point), {
      draggable: true,
      icon: L.divIcon({ className: "corner", iconSize: [36, 36] }),
    })
      .on("drag", (event) => {
        draft.points[index] = fromMap(event.latlng);
        line.setLatLngs(draft.points.map(toMap));
      })
      .on("dragend", moved)
      .addTo(groups.draft);
  });
}
