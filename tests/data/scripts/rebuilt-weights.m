% Line 9 replaces the weights of the lines above it, so this file must be refused.
c(2) = 1/2;
c(3) = 1;
a(2,1) = 1/2;
a(3,2) = 1;
b(1) = 1/6;
b(2) = 2/3;
b(3) = 1/6;
b = a(3,:);
