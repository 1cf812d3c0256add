// The explorer's journeys, in one browser. ExplorerBrowserTest serves their data.
import './explorer/model.js';
import './explorer/pivot.js';
import './explorer/rows.js';
import './explorer/access.js';
