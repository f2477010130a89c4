<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">locals3k3bnmy</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acaa|aaan          |n aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="050" ind1=" " ind2="4">
    <subfield code="a">PS1300</subfield>
    <subfield code="b">.F72</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Twain, Mark,</subfield>
    <subfield code="d">1835-1910.</subfield>
    <subfield code="t">Works.</subfield>
    <subfield code="f">1972</subfield>
  </datafield>
  <datafield tag="644" ind1=" " ind2=" ">
    <subfield code="a">f</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="645" ind1=" " ind2=" ">
    <subfield code="a">t</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="646" ind1=" " ind2=" ">
    <subfield code="a">c</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Guidelines for name authority control in IUCAT, 1994</subfield>
    <subfield code="b">(example)</subfield>
  </datafield>
</record>
