/** The arithmetic on tiles of frames, on the Vector API and in scalar code. */
package io.pfold.core.engine.kernel;
