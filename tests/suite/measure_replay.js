// Goes through every frame of a replay, and tells the page around it what a viewer could not read.
/* global last, part, show */
{
  const faults = [], seen = { folded: 0, graphs: 0, resolutions: 0, leaves: 0 };
  const within = (inner, outer) => inner.left >= outer.left - 1 && inner.right <= outer.right + 1
    && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  const boxes = selector => [...document.querySelectorAll(selector)].map(e => e.getBoundingClientRect());
  const screen = new DOMRect(0, 0, 1280, 720);
  if (innerWidth !== 1280 || innerHeight !== 720) faults.push("the window has another size");
  for (let at = 0; at <= last; at++) {
    show(at);
    const walker = document.createTreeWalker(part("slide"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode, element = node.parentElement, range = new Range();
      if (!node.data.trim() || element.closest(".spare")) continue;
      range.selectNodeContents(node);
      const box = range.getBoundingClientRect();
      const scale = element.getScreenCTM?.().a ?? 1;
      const size = parseFloat(getComputedStyle(element).fontSize) * scale;
      if (size < 13.995) faults.push(`step ${at}: ${node.data} has ${size} px`);
      const around = ["svg", "div", "section, #sentence"].map(selector => element.closest(selector));
      const limits = around.filter(Boolean).map(e => e.getBoundingClientRect());
      if (![screen, ...limits].every(limit => within(box, limit))) {
        faults.push(`step ${at}: ${node.data} is clipped`);
      }
    }
    for (const selector of ["#tree text", "#graph text", "section, #sentence, nav"]) {
      const all = boxes(selector);
      if (all.some((a, index) => all.slice(0, index).some(b => overlap(a, b)))) {
        faults.push(`step ${at}: two of ${selector} overlap`);
      }
    }
    const tree = part("tree").textContent;
    seen.folded += /triangle|left out/.test(tree);
    seen.graphs += part("graph") !== null;
    seen.resolutions += part("resolution") !== null;
    seen.leaves = tree.match(/[✗✓]/g)?.length ?? 0;
  }
  parent.postMessage({ name, faults: faults.slice(0, 5), ...seen }, "*");
}
