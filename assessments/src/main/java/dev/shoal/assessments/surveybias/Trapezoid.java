package dev.shoal.assessments.surveybias;

/** A density that rises in a straight line from a to b, is flat up to c, and falls in a straight line to d. */
record Trapezoid(double a, double b, double c, double d) {
    double quantile(double u) {
        double height = 2 / (d + c - b - a);
        if (u < height * (b - a) / 2) {
            return a + Math.sqrt(2 * u * (b - a) / height);
        }
        if (u > 1 - height * (d - c) / 2) {
            return d - Math.sqrt(2 * (1 - u) * (d - c) / height);
        }
        return (a + b) / 2 + u / height;
    }
}
