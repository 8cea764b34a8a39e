ficus_add_part(ficus_base FOLDERS os LIBRARIES Threads::Threads m)
