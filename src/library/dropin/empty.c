/* For the libraries that hold nothing but their names and dependencies. */
typedef int ARKPairsNothing;
