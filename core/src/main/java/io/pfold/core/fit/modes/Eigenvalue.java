package io.pfold.core.fit.modes;

/** An eigenvalue λ of the transfer operator at the lag of the fit. Both members of a complex pair are listed. */
public record Eigenvalue(double real, double imaginary) {
    /** The relaxation time in lags, −1 / ln |λ|. */
    public double time() {
        return -1 / Math.log(Math.hypot(real, imaginary));
    }
}
