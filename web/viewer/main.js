// The page that `alexg walk` writes: a viewer of the walk that it holds, with its place in the URL.
import { Address } from "./address.js";
import { byId } from "./dom.js";
import { fieldsOf, readPlace, writePlace } from "./place.js";
import { SourcePane } from "./source.js";
import { isSupported, Viewer } from "./viewer.js";

/** @param {Walk} walk */
function start(walk) {
  const { name } = walk.sources[0];
  document.title = `${name} · alexg walk`;
  byId("name").textContent = name;
  const { title, hasStrategies } = walk.language;
  byId("manner").textContent = hasStrategies ? `${title}, by ${walk.strategy}` : title;
  const viewer = new Viewer(new SourcePane(walk), {
    onMove: () => address.replace(null, `#${writePlace(viewer.place, walk)}`),
  });
  const openUrl = () => viewer.open(readPlace(fieldsOf(location.hash), walk));
  const address = new Address(openUrl);
  openUrl();
  viewer.load(walk);
}

if (isSupported()) start(JSON.parse(byId("data").textContent ?? ""));
