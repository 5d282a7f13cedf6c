/** How a transition happens: its channels, intermediates and structures, and the CVs behind q. */
package io.pfold.core.kinetics.mechanism;
