use fa_tree_sitter as _;
