/** Compiles the text of CVs and states into functions of a frame. */
package io.pfold.core.input.expression;
