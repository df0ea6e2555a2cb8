function bogacki_shampine(T)
    A = zeros(T, 4, 4)
    c[2] = 1 // 2
    c[3] = convert(T, 3//4)
    c[4] = 1
    A[2, 1] = big"0.5"
    A[3, 2] = T(3//4)   # The only entry of its row.
    A[4, 1] = 2//9
    A[4, 2] = 1//3
    A[4, 3] = big(4)//9
    b[1] = 2//9
    b[2] = 1//3
    b[3] = 4//9
    bhat[1] = 7//24
    bhat[2] = 1//4
    bhat[3] = 1//3
    bhat[4] = 1//8
    return A, b, bhat, c
end

function discharge()
    A, b, bhat, c = bogacki_shampine(Float64)
    C = 4.7e-6
    α = 0.3
    a = 0; b = 1
    c = :red
end
