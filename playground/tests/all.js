// Every test, in one browser. `.ci/page` runs this for each.

import "./trace.js";
import "./expression.js";
import "./specification.js";
import "./scanner.js";
import "./pascal.js";
import "./page.js";
