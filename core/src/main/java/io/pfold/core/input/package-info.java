/** Turns files into chunks of CVs and states, and records where each frame came from. */
package io.pfold.core.input;
