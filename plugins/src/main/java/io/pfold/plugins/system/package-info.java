/** The built-in simulators: model systems with their exact answers, and an outside command. */
package io.pfold.plugins.system;
