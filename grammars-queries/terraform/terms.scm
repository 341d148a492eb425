(comment) @comment

; `environment { … }`, and `variable "name" { … }` with its labels.
(block . (identifier) @class.name) @class
(block (string_lit) @class.items) @class

(attribute . (identifier) @entry.name (expression) @entry.value) @entry
(object_elem key: (_) @entry.name val: (_) @entry.value) @entry
(object) @record

[(string_lit) (quoted_template) (heredoc_template)] @text
