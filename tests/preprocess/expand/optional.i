a(0) b(0, 1, 2) c(0)
ad ab cd
a b a zzb b
"" "pp (q)"
