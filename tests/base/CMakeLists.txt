ficus_add_c_tests()
