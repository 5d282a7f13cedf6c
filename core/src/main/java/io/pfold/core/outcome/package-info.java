/**
 * What the flows find, as typed records that the API, the report and the terminal read. The name of each component is a
 * key of summary.json, so none may be renamed: see {@link io.pfold.core.outcome.SummaryWriter}.
 */
package io.pfold.core.outcome;
