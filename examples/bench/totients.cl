// Euler's totient of pseudo-random numbers, by trial division: arithmetic, a global and several results.
// input: 400000

Parmesan seed = 1;

recipe random() -> Parmesan {
    seed = (seed * 48271) % 2147483647;
    prepare seed;
}

// What is left of n without the factor p, and the totient of the power of p that was in it.
recipe strip(Parmesan n, Parmesan p) -> Parmesan, Parmesan {
    Parmesan share = p - 1;
    curdle {
        n = n / p;
        taste (n % p) != 0 {
            prepare n, share;
        }
        share = share * p;
    }
}

recipe totient(Parmesan n) -> Parmesan {
    Parmesan result = 1;
    Parmesan p = 2;
    curdle {
        taste (p * p) > n {
            drain;
        }
        taste (n % p) == 0 {
            Parmesan share = 0;
            n, share = strip(n, p);
            result = result * share;
        }
        p = p + 1 + p % 2;
    }
    taste n > 1 {
        result = result * (n - 1);
    }
    prepare result;
}

recipe main() {
    Parmesan count = 0;
    Milk ok = spoiled;
    count, ok = m_to_p(eat());
    Gorgonzola sum = 0.0;
    Parmesan i = 0;
    curdle {
        taste i >= count {
            drain;
        }
        Parmesan n = 1 + random() % 10000000;
        sum = sum + p_to_g(totient(n)) / p_to_g(n);
        i = i + 1;
    }
    serve(p_to_m(g_to_p(sum * 1000.0)) + "\n");
}
