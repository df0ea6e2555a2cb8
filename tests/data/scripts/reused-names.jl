# The second function uses the names of the table for other things, and this file must be read.
function heun()
    A = zeros(3, 3); b = zeros(3); c = zeros(3)
    c[2] = 1//3; c[3] = 2//3
    A[2, 1] = 1//3; A[3, 2] = 2//3
    b[1] = 1//4; b[3] = 3//4
    return A, b, c
end

function discharge()
    A, b, c = heun()
    C = 4.7e-6
    α = 0.3
    a = 0; b = 1
    c = :red
end
