package io.pfold.core.input.files;

import java.util.Comparator;

/** Orders names as people number them: run2 before run10. */
enum NaturalOrder implements Comparator<String> {
    INSTANCE;

    @Override
    public int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            if (isDigit(a, i) && isDigit(b, j)) {
                i = afterZeros(a, i);
                j = afterZeros(b, j);
                int order = 0;
                for (; isDigit(a, i) && isDigit(b, j); i++, j++) {
                    order = order != 0 ? order : a.charAt(i) - b.charAt(j);
                }
                if (isDigit(a, i) || isDigit(b, j)) {
                    return isDigit(a, i) ? 1 : -1;
                }
                if (order != 0) {
                    return order;
                }
            } else if (a.charAt(i++) != b.charAt(j++)) {
                return a.charAt(i - 1) - b.charAt(j - 1);
            }
        }
        int byRest = (a.length() - i) - (b.length() - j);
        return byRest != 0 ? byRest : a.compareTo(b);
    }

    private static int afterZeros(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == '0') {
            at++;
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
