; server/src/code/languages/kotlin/ then rewrites these terms, where Kotlin has a short form for what others spell out.
[(line_comment) (multiline_comment)] @comment
[(package_header) (file_annotation) (type_alias)] @ignored

; Modules
(import_header (identifier) @import.module) @import
(import_header (wildcard_import) @import.wildcard) @import
(import_header (import_alias (type_identifier) @import.name)) @import

; Values
[(string_literal) (character_literal)] @text
(string_literal [(interpolated_expression) (interpolated_identifier)] @text.items) @text
(parenthesized_expression _ @same.value . ")") @same
(as_expression . (_) @same.value) @same
(spread_expression (_) @spread.value) @spread
(collection_literal (_) @list.items) @list
(navigation_expression . (_) @member.target (navigation_suffix (simple_identifier) @member.name)) @member
(navigation_expression (navigation_suffix "?." @member.operator)) @member
(callable_reference . (simple_identifier) @same.value) @same
(callable_reference (type_identifier) @member.target (simple_identifier) @member.name) @member
(indexing_expression . (_) @index.target (indexing_suffix (_) @index.items)) @index
(elvis_expression _ @binary.left "?:" @binary.operator _ @binary.right) @binary
(disjunction_expression _ @binary.left "||" @binary.operator _ @binary.right) @binary
(conjunction_expression _ @binary.left "&&" @binary.operator _ @binary.right) @binary
(equality_expression _ @binary.left ["==" "!=" "===" "!=="] @binary.operator _ @binary.right) @binary
(comparison_expression _ @binary.left ["<" ">" "<=" ">="] @binary.operator _ @binary.right) @binary
(additive_expression _ @binary.left ["+" "-"] @binary.operator _ @binary.right) @binary
(multiplicative_expression _ @binary.left ["*" "/" "%"] @binary.operator _ @binary.right) @binary
(check_expression _ @binary.left ["in" "!in" "is" "!is"] @binary.operator _ @binary.right) @binary
(prefix_expression "!" (_) @not.value) @not
(postfix_expression (_) @unwrap.value "!!") @unwrap
; The last statement of a block is its value.
(statements [(simple_identifier) (this_expression) (boolean_literal) (integer_literal) "null"] @name)

; Calls
(call_expression . (_) @call.target) @call
(call_expression (call_suffix (value_arguments (value_argument) @call.items))) @call
(call_expression (call_suffix (annotated_lambda (lambda_literal) @call.items))) @call
(value_argument (simple_identifier) @entry.name "=" _ @entry.value) @entry
(infix_expression _ @call.target (simple_identifier) @call.name _ @call.items) @call
(delegation_specifier (constructor_invocation (user_type) @call.target) @call)
(delegation_specifier (constructor_invocation (value_arguments (value_argument) @call.items)) @call)
(annotation (user_type) @annotation.target) @annotation
(annotation (constructor_invocation (user_type) @annotation.target)) @annotation
(annotation (constructor_invocation (value_arguments (value_argument) @annotation.items))) @annotation

; Declarations
(property_declaration (variable_declaration (simple_identifier) @declare.name)) @declare
(property_declaration (variable_declaration [(user_type) (nullable_type)] @declare.type)) @declare
(property_declaration (multi_variable_declaration (variable_declaration (simple_identifier) @declare.items))) @declare
(property_declaration "=" _ @declare.value) @declare
(property_declaration (property_delegate (_) @declare.value)) @declare
(class_parameter (simple_identifier) @declare.name ":") @declare
(class_parameter [(user_type) (nullable_type)] @declare.type) @declare
(class_parameter "=" _ @declare.value) @declare
(enum_entry (simple_identifier) @declare.name) @declare
(enum_entry (value_arguments (value_argument) @declare.setup)) @declare
(assignment (directly_assignable_expression) @assign.left ["=" "+=" "-=" "*=" "/=" "%="] @assign.operator _ @assign.right) @assign
(postfix_expression (simple_identifier) @assign.left ["++" "--"] @assign.operator) @assign
(directly_assignable_expression . (_) @member.target . (navigation_suffix (simple_identifier) @member.name) .) @member
(directly_assignable_expression . (_) @index.target . (indexing_suffix . (_) @index.key) .) @index
(directly_assignable_expression [(navigation_suffix) (indexing_suffix)]) @index

(function_declaration (simple_identifier) @function.name (function_value_parameters) @function.setup) @function
(function_declaration [(user_type) (nullable_type)] @function.target (simple_identifier)) @function
(function_declaration (function_body) @function.body) @function
(anonymous_function (function_value_parameters) @function.setup (function_body) @function.body) @function
(secondary_constructor (function_value_parameters) @function.setup) @function
(getter "get" @function.operator (function_body) @function.body) @function
(setter (function_body) @function.body) @function
(lambda_literal) @function
(lambda_literal (statements) @function.body) @function
(lambda_literal (lambda_parameters (_) @function.items)) @function
; A parameter's annotations and its default stand beside it.
(function_value_parameters [(_) "null"] @list.items) @list
(parameter (simple_identifier) @parameter.name) @parameter
(parameter [(user_type) (nullable_type)] @parameter.type) @parameter
(lambda_parameters (variable_declaration (simple_identifier) @parameter.name) @parameter)
(for_statement (variable_declaration (simple_identifier) @parameter.name) @parameter)
(multi_variable_declaration (variable_declaration (simple_identifier) @tuple.items)) @tuple

(class_declaration (type_identifier) @class.name) @class
(class_declaration "enum" @class.operator) @class
(class_declaration (delegation_specifier) @class.bases) @class
(object_declaration (type_identifier) @class.name) @class
(object_declaration (delegation_specifier) @class.bases) @class
(object_literal) @class
(companion_object) @extension

; Control
(function_body "=" _ @same.value) @same
[(function_body "{") (control_structure_body "{") (anonymous_initializer) (catch_block) (finally_block)] @block
(lambda_literal (statements) @block)
(try_expression (statements) @block)
(if_expression "(" _ @if.condition ")") @if
(if_expression (control_structure_body) @if.items) @if
(when_expression (when_subject) @match.value) @match
(when_expression (when_entry) @match.items) @match
(when_subject (variable_declaration (simple_identifier) @declare.name) "=" (_) @declare.value) @declare
(when_subject . (_) @same.value .) @same
(when_entry (control_structure_body) @case.body) @case
(when_entry (when_condition) @case.items) @case
(for_statement [(variable_declaration) (multi_variable_declaration)] @loop.name "in" (_) @loop.value ")") @loop
(for_statement (control_structure_body) @loop.body) @loop
[(while_statement) (do_while_statement)] @loop
(try_expression (statements) @try.body) @try
(try_expression (catch_block) @try.items) @try
(jump_expression "throw") @throw
(jump_expression ["break" "continue" "break@" "continue@"]) @break
(jump_expression "return" _ @return.value) @return
(jump_expression "return@" (label) _ @return.value) @return
(jump_expression ["return" "return@"]) @return
